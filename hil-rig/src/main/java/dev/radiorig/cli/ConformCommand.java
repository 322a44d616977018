package dev.radiorig.cli;

import dev.radiorig.input.Documents;
import java.time.Duration;
import dev.radiorig.tools.replay.TestVectors;
import dev.radiorig.support.Feedback;
import dev.radiorig.run.RunSetup;
import java.util.Optional;
import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.SCHEME;
import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.SEED;
import static dev.radiorig.options.RunOptions.PROGRAM;

import static dev.radiorig.options.RunOptions.PLUGIN;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.lab.DeviceStatus;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.options.RunOption;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.tools.conform.Conformance;
import dev.radiorig.tools.conform.ConformancePlan;
import dev.radiorig.verdict.Check;
import dev.radiorig.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Test a device against the protocol, and against the model of each algorithm that it"
            + " announces. --algorithm leaves out the others, and --program is the model of those that the rig does not have.",
    footer =
        "%nExit status 0 if it passes every check that applies, 1 if it fails one, and 3 if it is"
            + " busy or cannot be reached.")
final class ConformCommand extends RigCommand {
  private static final Set<String> REPEATED = Set.of("--protocol-only", "--for", "--vectors");
private static final Set<String> NOT_REPEATED = Set.of("--check", "--out", "--verbose");

  @Parameters(paramLabel = "DEVICE", description = "Its id, serial:PATH or exec:COMMAND.")
  private String target;

  

  @Option(names = "--check", paramLabel = "NAME", description = "Only the check of this name.")
  private @Nullable String check;

  @Option(
      names = "--protocol-only",
      description =
          "Leave out the algorithms. Without this, a device fails if none of them could be"
              + " checked.")
  private boolean protocolOnly;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder for junit.xml. Default: a new one under runs/.")
  private Path out = Path.of("runs", "conform-" + RunIds.next());

  @Option(names = "--for", paramLabel = "TIME", description = "Go on drawing cases for this long, such as 8h. Default: a number of them that suits the link.")
private @Nullable Duration time;

@Option(names = "--vectors", paramLabel = "FILE", description = "In place of all checks, play the test vectors that a failed check or 'rig export' has written.")
private @Nullable Path vectors;

@Mixin private LabOptions options;

  @Override
  List<RunOption<?>> runOptions() {
    return List.of(ALGORITHM, SCHEME, ADVICE, SEED, PLUGIN, PROGRAM);
  }

  @Override
  int run(Terminal terminal) {
    RunFolder folder = new RunFolder(out);
    folder.requireUnused();
    
    terminal.ctrlC().allowCleanUp();
    List<Check> checks;
Optional<String> covered;
try (Lab lab = new Lab(options.access(terminal), terminal); Lab modelLab = new Lab(RunSetup.virtual(false).lab(), Feedback.SILENT)) {
ConformancePlan plan = new ConformancePlan(resolve(target, lab), describedRun(), check, protocolOnly, time, vectors == null ? null : Documents.readOurs(vectors, TestVectors.class), GivenOptions.of(spec, REPEATED::contains),
GivenOptions.of(spec, name -> !REPEATED.contains(name) && !NOT_REPEATED.contains(name) && runOptions().stream().noneMatch(option -> option.name().equals(name))));
Conformance conformance = new Conformance(lab, modelLab, plan, folder);
checks = conformance.run(result -> show(result, terminal));
covered = conformance.coverage().describe(plan.seed());
}

    Verdict verdict = Verdict.of(checks);
    terminal.printVerdict(
        verdict == Verdict.PASS,
        verdict.name()
            + "  "
            + Text.count(Check.count(checks, Check.Outcome.PASS), "check")
            + " passed, "
            + Check.count(checks, Check.Outcome.FAILURE)
            + " failed, "
            + Check.count(checks, Check.Outcome.SKIPPED)
            + " skipped"
            + (protocolOnly ? "; no algorithm was checked" : ""));
    covered.ifPresent(text -> terminal.print(Summary.line("covered", text)));
terminal.print(Summary.line("report", out.resolve(RunFolder.JUNIT).toString()));
    return verdict.exitStatus();
  }

  private static String resolve(String target, Lab lab) {
    if (!target.equals(Placement.ANY)) {
      return target;
    }
    return lab.survey().stream()
        .filter(
            seen ->
                seen.info() != null
                    && seen.info().lease() == null
                    && seen.problem() == null
                    && lab.access().isInPool(seen.id()))
        .map(DeviceStatus::id)
        .findFirst()
        .orElseThrow(
            () -> new LabException("connect: no device is free; 'rig devices' lists them"));
  }

  private static void show(Check result, Terminal terminal) {
    switch (result.outcome()) {
      case PASS -> terminal.printVerdict(true, "ok    " + result.name());
      case SKIPPED -> terminal.print("skip  " + result.name());
      default -> terminal.printVerdict(false, "FAIL  " + result.name());
    }
    Stream.concat(result.message().lines(), result.output().lines())
        .forEach(line -> terminal.print("        " + line));
  }
}
