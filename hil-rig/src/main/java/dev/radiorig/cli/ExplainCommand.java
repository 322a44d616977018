package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.PLUGIN;
import static dev.radiorig.options.RunOptions.PROGRAM;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Scenarios;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.options.RunOption;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.tools.explain.Explainer;
import dev.radiorig.tools.explain.Explanation;
import dev.radiorig.tools.explain.ExplanationWording;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Shrink a failed run's losses and faults to a few that still make it fail, and write those"
            + " as a scenario.")
final class ExplainCommand extends RigCommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path folder;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The scenario. Default: explained.yaml in the run folder.")
  private @Nullable Path out;

  @Option(
      names = "--max-runs",
      paramLabel = "N",
      description = "Stop searching after this many runs. Default: ${DEFAULT-VALUE}.")
  private int maxRuns = 2_000;

  @Mixin private OutputFiles output;

  @Override
  List<RunOption<?>> runOptions() {
    return List.of(PLUGIN, PROGRAM);
  }

  @Override
  int run(Terminal terminal) {
    if (maxRuns < 1) {
      throw new InputException("--max-runs must be at least 1");
    }
    RecordedRun recorded = RecordedRun.open(folder);
    RunResult then = recorded.result();
    if (then.verdict() != Verdict.FAIL) {
      throw new InputException(
          folder + " did not fail, so there is nothing to explain: " + then.reason());
    }
    if (recorded.wasOnTheAir()) {
      ExplanationWording.onTheAir(then).forEach(terminal::print);
      return ExitStatus.PASS;
    }
    Path file = out == null ? folder.resolve("explained.yaml") : out;
    if (out != null) {
      output.requireWritable(file);
    }
    terminal.ctrlC().allowCleanUp();
    Experiment experiment = recorded.experiment(AlgorithmCatalog.of(describedRun()), terminal);
    Explainer explainer = new Explainer(experiment, describedRun().get(PROGRAM), maxRuns, terminal);
    List<String> offTheAir = ExplanationWording.offTheAir(then, explainer.playAsRecorded());
    if (!offTheAir.isEmpty()) {
      offTheAir.forEach(terminal::print);
      return ExitStatus.PASS;
    }
    Explanation explanation = explainer.explain();
    ExplanationWording.of(explanation, experiment).forEach(terminal::print);
    if (explanation.among() == 0) {
      return ExitStatus.PASS;
    }
    output.writeUnlessSame(file, Scenarios.toYaml(explanation.scenario()).getBytes(UTF_8));
    terminal.print(Summary.line("scenario", file.toString()));
    terminal.print(Summary.line("repeat it", "rig " + CommandWords.join(command(file))));
    return ExitStatus.PASS;
  }

  /** A run of the folder's experiment with the scenario in place of its own faults. */
  private List<String> command(Path scenario) {
    List<String> words =
        new ArrayList<>(List.of("replay", folder.toString(), "--scenario", scenario.toString()));
    words.addAll(describedRun().words());
    return words;
  }
}
