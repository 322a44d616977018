package dev.radiorig.cli;

import dev.radiorig.console.Commands;
import dev.radiorig.input.Suggestions;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.support.Causes;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InternalErrors;
import dev.radiorig.support.Shutdown;
import dev.radiorig.support.Threads;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Spec;

/** {@code rig}. */
@Command(
    name = "rig",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Radiorig: label a radio network, run it on devices and virtual nodes, and judge it.",
    footer = {
      "",
      "Start with 'rig demo' or 'rig run grid:5x5'. 'rig COMMAND --help' lists a command's"
          + " options.",
      "Exit status: 0 pass, 1 the run failed, 2 bad input or usage, 3 the lab failed,",
      "4 an internal error."
    })
public final class RigMain implements Callable<Integer> {

  private final Terminal terminal;

  @Spec private CommandLine.Model.CommandSpec spec;

  private RigMain(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] args) {
    // A heap that is too small may show in any thread. The command's own says so, once.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (!(failure instanceof OutOfMemoryError
              || failure.getCause() instanceof OutOfMemoryError)) {
            System.err.println(InternalErrors.describe(failure));
          }
        });
    // Jackson takes a while to load, and the second core has nothing else to do.
    Threads.start("warm-up", RunFolder::warmUp);
    StandardOutput out = new StandardOutput();
    Terminal terminal = Terminal.ofProcess(out);
    Shutdown.onRequest(terminal.ctrlC()::onShutdown);
    int status = execute(terminal, args);
    out.problem().ifPresent(cause -> terminal.notice("cannot write to standard output: " + cause));
    terminal.ctrlC().commandFinished();
    System.exit(out.problem().isPresent() ? ExitStatus.LAB_FAILED : status);
  }

  /** Runs a command line, and returns its exit status. */
  public static int execute(Terminal terminal, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      return execute(
          terminal,
          Stream.concat(Arrays.stream(args).skip(1).limit(1), Stream.of("--help"))
              .toArray(String[]::new));
    }
    Map<String, Supplier<RigCommand>> commands = commands();
    if (args.length > 0 && !args[0].startsWith("-") && !commands.containsKey(args[0])) {
      terminal.notice(Suggestions.unknown("command", args[0], commands.keySet()));
      return ExitStatus.BAD_INPUT;
    }
    CommandLine rig = new CommandLine(new RigMain(terminal));
    // Building a command's model is slow, so the others are left out when one is named.
    if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
      commands.keySet().retainAll(Set.of(args[0]));
    }
    commands.forEach((name, command) -> rig.addSubcommand(name, command.get().toCommandLine()));
    try {
      return Commands.configure(rig).setOut(terminal.out()).setErr(terminal.err()).execute(args);
    } catch (OutOfMemoryError e) {
      terminal.notice(Causes.heapTooSmall());
      return ExitStatus.BAD_INPUT;
    }
  }

  private static Map<String, Supplier<RigCommand>> commands() {
    Map<String, Supplier<RigCommand>> commands = new LinkedHashMap<>();
    commands.put("demo", DemoCommand::new);
    commands.put("run", RunCommand::new);
    commands.put("conform", ConformCommand::new);
    commands.put("label", LabelCommand::new);
    commands.put("inspect", InspectCommand::new);
    commands.put("sweep", SweepCommand::new);
    commands.put("report", ReportCommand::new);
    commands.put("replay", ReplayCommand::new);
    commands.put("explain", ExplainCommand::new);
    commands.put("diff", DiffCommand::new);
    commands.put("export", ExportCommand::new);
    commands.put("devices", DevicesCommand::new);
    commands.put("survey", SurveyCommand::new);
    commands.put("flash", FlashCommand::new);
    commands.put("identify", IdentifyCommand::new);
    commands.put("reset", ResetCommand::new);
    commands.put("forget", ForgetCommand::new);
    commands.put("doctor", DoctorCommand::new);
    commands.put("configure", ConfigureCommand::new);
    commands.put("provision", ProvisionCommand::new);
    commands.put("broker", BrokerCommand::new);
    commands.put("credentials", CredentialsCommand::new);
    commands.put("completion", CompletionCommand::new);
    return commands;
  }

  Terminal terminal() {
    return terminal;
  }

  @Override
  public Integer call() {
    spec.commandLine().usage(terminal.err());
    return ExitStatus.BAD_INPUT;
  }
}
