package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.PLUGIN;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.lab.provision.Provisioner;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.SmallFiles;
import dev.radiorig.support.Text;
import java.io.Console;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Install and configure the firmware on Pis, in parallel, through your own ssh.",
    footer =
        "%nEach host must let you in without a prompt, as root or as a user of sudo. If sudo wants"
            + " a password, it is asked for once, for all hosts. With --plugin, the jars given"
            + " replace all of a Pi's plug-ins.")
final class ProvisionCommand extends RigCommand {
  private static final String PACKAGE = "radiorig-firmware.deb";

  @Parameters(
      paramLabel = "[ID=][USER@]HOST",
      arity = "1..*",
      description =
          "A Pi. Its id defaults to the host's name with --credentials, and else to the board's"
              + " own. With --relay, give the ids of its boards instead: ID,ID=HOST.")
  private List<String> hosts;

  @Option(names = "--broker", paramLabel = "URI", description = "The broker, as the Pis reach it.")
  private @Nullable String broker;

  @Option(
      names = "--credentials",
      paramLabel = "DIR",
      description = "What 'rig credentials' made. Each Pi gets only its own password.")
  private @Nullable Path credentials;

  @Option(
      names = "--serial",
      paramLabel = "PATH",
      description = "The Pi's own port for the rig, such as /dev/ttyGS0.")
  private @Nullable String serial;

  @Option(
      names = "--relay",
      paramLabel = "PORT",
      split = ",",
      description =
          "Make the Pis relays for the boards on these ports of theirs, such as '/dev/ttyACM*'."
              + " With off, they are devices again.")
  private List<String> relay = new ArrayList<>();

  @Option(
      names = "--deb",
      paramLabel = "FILE",
      description = "The firmware package. Default: the one that came with the rig.")
  private @Nullable Path deb;

  @Option(names = "--ssh-config", paramLabel = "FILE", description = "Passed to ssh as -F.")
  private @Nullable Path sshConfig;

  @Option(
      names = "--sudo-password-file",
      paramLabel = "FILE",
      description = "Holds the password for sudo on the Pis. Default: ask on the terminal.")
  private @Nullable Path sudoPasswordFile;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long a host may take, the upload included. Default: 20m.")
  private Duration timeout = Duration.ofMinutes(20);

  @Override
  List<RunOption<?>> runOptions() {
    return List.of(PLUGIN);
  }

  @Override
  int run(Terminal terminal) {
    if (credentials != null && broker == null) {
      throw new InputException("--credentials needs --broker");
    }
    Path firmware = deb == null ? shippedPackage() : deb;
    if (!Files.isRegularFile(firmware)) {
      throw new InputException("cannot read " + firmware + ": no such file");
    }
    if (timeout.isZero()) {
      throw new InputException("--timeout must be more than 0");
    }
    Optional<String> storedPassword =
        Optional.ofNullable(sudoPasswordFile).map(ProvisionCommand::passwordIn);
    terminal.ctrlC().allowCleanUp();
    showProgress(terminal);
    List<Provisioner.Result> results =
        new Provisioner(
                new Provisioner.Settings(
                    firmware,
                    broker,
                    credentials == null ? null : new Credentials(credentials),
                    serial,
                    relay,
                    AlgorithmCatalog.jarsOf(describedRun()),
                    sshConfig,
                    timeout),
                () -> storedPassword.or(() -> askForPassword(terminal)))
            .provision(hosts);
    results.forEach(result -> print(result, terminal));
    return results.stream().allMatch(result -> result.problem() == null)
        ? ExitStatus.PASS
        : ExitStatus.LAB_FAILED;
  }

  private static String passwordIn(Path file) {
    return SmallFiles.text(file)
        .lines()
        .findFirst()
        .filter(line -> !line.isEmpty())
        .orElseThrow(() -> new InputException(file + " has no password on its first line"));
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  private Optional<String> askForPassword(Terminal terminal) {
    Console console = System.console();
    if (console == null) {
      return Optional.empty();
    }
    terminal.endProgress();
    char[] typed = console.readPassword("Password for sudo on the Pis: ");
    showProgress(terminal);
    return Optional.ofNullable(typed).map(String::new);
  }

  private void showProgress(Terminal terminal) {
    terminal.progress("provisioning " + Text.count(hosts.size(), "host"));
  }

  private static void print(Provisioner.Result result, Terminal terminal) {
    terminal.printVerdict(
        result.problem() == null,
        result.problem() == null
            ? "ok      " + result.host()
            : "FAILED  " + result.host() + ": " + result.problem());
    result.notes().forEach(note -> terminal.print("        " + note));
  }

  /** Beside the jar in the archive, or in the firmware's build folder in a checkout. */
  private static Path shippedPackage() {
    try {
      Path jar =
          Path.of(
              ProvisionCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Stream.of(PACKAGE, "../../node-firmware/target/" + PACKAGE)
          .map(jar::resolveSibling)
          .filter(Files::exists)
          .findFirst()
          .orElseThrow(
              () ->
                  new InputException(
                      PACKAGE
                          + " is not beside the rig; build it with 'mvn package', or name it with"
                          + " --deb"));
    } catch (URISyntaxException e) {
      throw new InputException(
          "cannot tell where the rig is installed; name the package with --deb", e);
    }
  }
}
