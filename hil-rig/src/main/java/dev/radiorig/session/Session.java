package dev.radiorig.session;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.export.JunitXml;
import dev.radiorig.export.NodesCsv;
import dev.radiorig.folder.RecordedRun;
import dev.radiorig.folder.RunFolder;
import dev.radiorig.folder.TraceWriter;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.report.LiveView;
import dev.radiorig.report.Page;
import dev.radiorig.report.PageSetup;
import dev.radiorig.report.RunHistory;
import dev.radiorig.run.RunResult;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Carries out a run and leaves its folder. Whenever it is cut short, the folder is readable and
 * says that it is incomplete.
 */
public final class Session {
  private static final Duration WAIT_FOR_VIEWER = Duration.ofSeconds(30);

  private final Experiment experiment;
  private final RunSetup setup;
  private final RunFolder folder;
  private final Feedback feedback;
  private final RunHistory history;

  public Session(Experiment experiment, RunSetup setup, RunFolder folder, Feedback feedback) {
    this.experiment = experiment;
    this.setup = setup;
    this.folder = folder;
    this.feedback = feedback;
    history =
        new RunHistory(
            PageSetup.of(experiment, setup.placement()), experiment.graph(), experiment.sources());
  }

  /** Runs with a live view on a loopback port; 0 picks a free one. */
  public RunResult runWatched(int port) {
    try (LiveView view = new LiveView(history, port)) {
      feedback.notice(
          "watch at "
              + view.url()
              + " (the run starts when that is opened, or in "
              + Durations.format(WAIT_FOR_VIEWER)
              + ")");
      view.awaitViewer(WAIT_FOR_VIEWER);
      return run();
    }
  }

  public RunResult run() {
    Runner runner = new Runner(experiment, setup, feedback);
    folder.claim(RunFolder.RESULT);
    feedback.progress("writing " + folder.path());
    folder.writeJson(RunFolder.RESULT, runner.incomplete());
    folder.writeExperiment(experiment);
    RunResult result;
    try (TraceWriter trace = setup.traced() ? new TraceWriter(folder, experiment.graph()) : null) {
      result = runner.run(trace == null ? history : trace.andThen(history));
    } catch (InputException foundLate) {
      // No round was played, and the corrected command should find its folder free.
      folder.abandon();
      throw foundLate;
    }
    history.finish(result);
    feedback.progress("writing the reports");
    folder.writeJson(RunFolder.RESULT, result);
    writeReports(folder, history, result, experiment.graph(), experiment.sources());
    return result;
  }

  /**
   * Writes a folder's reports again from its other files. Without the algorithm's jar, labels are
   * not decoded.
   */
  public static void rebuildReports(RecordedRun run, AlgorithmCatalog catalog) {
    Optional<AlgorithmDefinition> definition =
        catalog.all().stream()
            .filter(known -> known.name().equals(run.result().subject().algorithm()))
            .findFirst();
    PageSetup setup =
        PageSetup.of(
            run.topology(),
            run.result().subject().algorithm(),
            run.labeling(),
            run.sources(),
            label -> definition.map(known -> known.fields(label)).orElse(Map.of()),
            Map.of());
    RunHistory history = new RunHistory(setup, run.graph(), run.sources());
    if (run.hasTrace()) {
      run.forEachRound(history::accept);
    }
    history.finish(run.result());
    writeReports(run.folder(), history, run.result(), run.graph(), run.sources());
  }

  private static void writeReports(
      RunFolder folder, RunHistory history, RunResult result, Graph graph, List<Source> sources) {
    folder.write(RunFolder.REPORT, out -> Page.write(history, out));
    folder.write(RunFolder.JUNIT, out -> JunitXml.write(result, out));
    folder.write(RunFolder.NODES, out -> NodesCsv.write(result, graph, sources, out));
  }
}
