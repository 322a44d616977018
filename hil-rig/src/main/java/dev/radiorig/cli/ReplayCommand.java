package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.PLUGIN;
import static dev.radiorig.options.RunOptions.PROGRAM;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Scenarios;
import dev.radiorig.input.InputFile;
import dev.radiorig.lab.Placement;
import dev.radiorig.options.RunOption;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.output.report.Summary;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.tools.replay.NodeReplay;
import dev.radiorig.tools.replay.Recording;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Play a run again from its folder and compare digests, or play one node's input into a"
            + " device.")
final class ReplayCommand extends RigCommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path folder;

  @Option(
      names = "--device",
      paramLabel = "NODE=ID",
      description = "Feed this device what NODE heard, and check each of its answers. Repeatable.")
  private Map<String, String> devices = new LinkedHashMap<>();

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description =
          "Play it with these faults in place of its own, such as 'rig explain' has found, and give"
              + " the verdict.")
  private @Nullable Path scenario;

  @Mixin private LabOptions lab;

  @Override
  List<RunOption<?>> runOptions() {
    return List.of(PLUGIN, PROGRAM);
  }

  @Override
  int run(Terminal terminal) {
    terminal.ctrlC().allowCleanUp();
    RecordedRun recorded = RecordedRun.open(folder);
    Map<Integer, String> targets = Placement.byNumber(recorded.graph(), devices, "--device");
    if (scenario != null) {
      return playWith(scenario, recorded, terminal);
    }
    Experiment experiment = recorded.experiment(AlgorithmCatalog.of(describedRun()), terminal);
    RunResult then = recorded.result();
    if (then.digest() == null && targets.isEmpty()) {
      throw new InputException(folder + " has no digest to compare with: " + then.reason());
    }
    RunResult now =
        new Runner(experiment, RunSetup.onProgram(describedRun().get(PROGRAM)), terminal)
            .run(event -> {});
    if (now.verdict() == Verdict.ERROR) {
      throw new LabException(now.reason());
    }
    boolean same = now.digest() != null && now.digest().equals(then.digest());
    if (!targets.isEmpty()) {
      if (!same) {
        terminal.notice(
            "the recorded run departed from the model or broke off; from there on the input is the"
                + " model's");
      }
      return Recording.of(experiment, targets.keySet(), describedRun().get(PROGRAM), terminal)
          .steps()
          .entrySet()
          .stream()
          .map(
              steps ->
                  new NodeReplay(
                          experiment, steps.getKey(), steps.getValue(), describedRun().get(PROGRAM))
                      .into(
                          requireNonNull(targets.get(steps.getKey())),
                          lab.access(terminal),
                          terminal))
          .mapToInt(result -> feed(result, terminal))
          .max()
          .orElseThrow();
    }
    terminal.printVerdict(
        same,
        same
            ? "SAME  digest "
                + now.digest()
                + ", "
                + Text.count(now.rounds(), "round")
                + ", verdict "
                + now.verdict()
            : "DIFFERENT  the run has the digest "
                + then.digest()
                + ", the replay "
                + requireNonNullElse(now.digest(), "none: " + now.reason()));
    if (!same
        && !Objects.equals(
            now.digest(),
            new Runner(experiment, RunSetup.onProgram(describedRun().get(PROGRAM)), terminal)
                .run(event -> {})
                .digest())) {
      terminal.print(
          Summary.line(
              "cause",
              "two replays differ from each other too, so "
                  + experiment.algorithm().name()
                  + " uses chance, a clock or shared state of its own; a RandomisedAlgorithm gets a"
                  + " seed that a replay repeats"));
    }
    then.checks()
        .divergences()
        .forEach(divergence -> terminal.print(Summary.line("recorded", divergence.describe())));
    return same ? ExitStatus.PASS : ExitStatus.FAIL;
  }

  private int playWith(Path file, RecordedRun recorded, Terminal terminal) {
    if (recorded.wasOnTheAir()) {
      throw new InputException(
          "a run on the air is played on its journals, which --scenario cannot change");
    }
    if (!devices.isEmpty()) {
      throw new InputException(
          "--scenario plays virtual nodes or a program, so it does not go with --device");
    }
    Experiment experiment =
        recorded
            .experiment(AlgorithmCatalog.of(describedRun()), terminal)
            .onPlannedLinks()
            .withFaultsOf(Scenarios.read(InputFile.ours(file)));
    RunResult result =
        new Runner(experiment, RunSetup.onProgram(describedRun().get(PROGRAM)), terminal)
            .run(event -> {});
    List<String> summary = Summary.of(result, experiment);
    terminal.printVerdict(result.verdict() == Verdict.PASS, summary.get(0));
    summary.stream().skip(1).forEach(terminal::print);
    return result.verdict().exitStatus();
  }

  private static int feed(NodeReplay.Result result, Terminal terminal) {
    boolean same = result.divergence().isEmpty();
    terminal.printVerdict(
        same,
        result
            .divergence()
            .map(found -> "DIFFERENT  " + found.describe())
            .orElse(
                "SAME  device "
                    + result.device()
                    + " answered "
                    + Text.count(result.inputs(), "input")
                    + " as the model does"));
    return same ? ExitStatus.PASS : ExitStatus.FAIL;
  }
}
