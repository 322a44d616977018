package dev.radiorig.session;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Scheme;
import dev.radiorig.experiment.Schemes;
import dev.radiorig.experiment.Source;
import dev.radiorig.export.JunitXml;
import dev.radiorig.export.NodesCsv;
import dev.radiorig.folder.RecordedRun;
import dev.radiorig.folder.RunFolder;
import dev.radiorig.folder.TraceWriter;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.report.Film;
import dev.radiorig.report.LiveView;
import dev.radiorig.report.Page;
import dev.radiorig.report.Scene;
import dev.radiorig.run.RunResult;
import dev.radiorig.run.Runner;
import dev.radiorig.run.Staging;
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
  private final Staging staging;
  private final RunFolder folder;
  private final Feedback feedback;
  private final Film film;

  public Session(Experiment experiment, Staging staging, RunFolder folder, Feedback feedback) {
    this.experiment = experiment;
    this.staging = staging;
    this.folder = folder;
    this.feedback = feedback;
    film =
        new Film(
            Scene.of(experiment, staging.placement()), experiment.graph(), experiment.sources());
  }

  /** Runs with a live view on a loopback port; 0 picks a free one. */
  public RunResult runWatched(int port) {
    try (LiveView view = new LiveView(film, port)) {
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
    Runner runner = new Runner(experiment, staging, feedback);
    folder.claim(RunFolder.RESULT);
    feedback.progress("writing " + folder.path());
    folder.writeJson(RunFolder.RESULT, runner.incomplete());
    folder.writeExperiment(experiment);
    RunResult result;
    try (TraceWriter trace =
        staging.traced() ? new TraceWriter(folder, experiment.graph()) : null) {
      result = runner.run(trace == null ? film : trace.andThen(film));
    } catch (InputException foundLate) {
      // No round was played, and the corrected command should find its folder free.
      folder.abandon();
      throw foundLate;
    }
    film.finish(result);
    feedback.progress("writing the reports");
    folder.writeJson(RunFolder.RESULT, result);
    writeReports(folder, film, result, experiment.graph(), experiment.sources());
    return result;
  }

  /**
   * Writes a folder's reports again from its other files. Without the algorithm's jar, labels are
   * not decoded.
   */
  public static void rebuildReports(RecordedRun run, Schemes schemes) {
    Optional<Scheme> scheme =
        schemes.all().stream()
            .filter(known -> known.name().equals(run.result().algorithm()))
            .findFirst();
    Scene scene =
        Scene.of(
            run.topology(),
            run.result().algorithm(),
            run.labeling(),
            run.sources(),
            label -> scheme.map(known -> known.fields(label)).orElse(Map.of()),
            Map.of());
    Film film = new Film(scene, run.graph(), run.sources());
    if (run.hasTrace()) {
      run.forEachRound(film::accept);
    }
    film.finish(run.result());
    writeReports(run.folder(), film, run.result(), run.graph(), run.sources());
  }

  private static void writeReports(
      RunFolder folder, Film film, RunResult result, Graph graph, List<Source> sources) {
    folder.write(RunFolder.REPORT, out -> Page.write(film, out));
    folder.write(RunFolder.JUNIT, out -> JunitXml.write(result, out));
    folder.write(RunFolder.NODES, out -> NodesCsv.write(result, graph, sources, out));
  }
}
