package dev.radiorig.run;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.lease.DeviceQueue;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.output.export.JunitXml;
import dev.radiorig.output.export.NodesCsv;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.output.folder.TraceWriter;
import dev.radiorig.output.report.LiveView;
import dev.radiorig.output.report.Page;
import dev.radiorig.output.report.PageSetup;
import dev.radiorig.output.report.RunHistory;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.verdict.RunResult;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
  private @Nullable Integer watchPort;
  private @Nullable Duration wait;

  public Session(Experiment experiment, RunSetup setup, RunFolder folder, Feedback feedback) {
    this.experiment = experiment;
    this.setup = setup;
    this.folder = folder;
    this.feedback = feedback;
    history =
        new RunHistory(
            PageSetup.of(experiment, setup.placement()), experiment.graph(), experiment.sources());
  }

  /** Shows the run live on a loopback port; 0 picks a free one. */
  public void watchOn(int port) {
    watchPort = port;
  }

  /** Queues for busy devices for so long. A run that never gets them leaves no folder. */
  public void waitUpTo(Duration limit) {
    wait = limit;
  }

  public RunResult run() {
    if (watchPort == null) {
      return queueAndRun();
    }
    try (LiveView view = new LiveView(history, watchPort)) {
      feedback.notice(
          "watch at "
              + view.url()
              + " (the run starts when that is opened, or in "
              + Durations.format(WAIT_FOR_VIEWER)
              + ")");
      view.awaitViewer(WAIT_FOR_VIEWER);
      return queueAndRun();
    }
  }

  private RunResult queueAndRun() {
    Runner runner = new Runner(experiment, setup, feedback);
    if (wait == null) {
      return record(runner, runner::run);
    }
    Deadline deadline = Deadline.in(wait);
    DeviceQueue.Ticket ticket = DeviceQueue.Ticket.draw(setup.placement());
    while (true) {
      try (Lab lab = new Lab(setup.lab(), feedback);
          DeviceQueue queue = new DeviceQueue(lab, setup.placement(), ticket)) {
        queue.awaitTurn(deadline);
        Runner attempt = runner;
        attempt.comeFrom(queue);
        return record(attempt, observer -> attempt.run(lab, observer));
      } catch (LabException e) {
        if (!e.isBusy() || deadline.hasPassed()) {
          throw e;
        }
        // A device takes no lease from a run that has released it.
        runner = new Runner(experiment, setup.asNewRun(), feedback);
      }
    }
  }

  private RunResult record(Runner runner, Function<Consumer<Event>, RunResult> play) {
    boolean isNew = !Files.exists(folder.path());
    folder.claim(RunFolder.RESULT);
    feedback.progress("writing " + folder.path());
    RunResult unfinished =
        runner.incomplete(
            "incomplete: the run is still going, or the rig was killed before it ended");
    writeVerdict(unfinished);
    try {
      folder.writeExperiment(experiment);
      RunResult result = playTraced(play, isNew);
      if (!runner.experiment().packets().equals(experiment.packets())
          || runner.experiment().radio().recorded() != null) {
        folder.writeExperiment(runner.experiment());
        history.replaceSetup(PageSetup.of(runner.experiment(), setup.placement()));
      }
      return finish(result, runner.experiment().sources(), runner.logs());
    } catch (OutOfMemoryError full) {
      // Most of what filled the heap has been let go on the way here.
      writeVerdict(unfinished.withReason("the rig ran out of memory: " + Causes.heapTooSmall()));
      throw full;
    }
  }

  private RunResult playTraced(Function<Consumer<Event>, RunResult> play, boolean folderIsNew) {
    try (TraceWriter trace =
        setup.traced()
            ? new TraceWriter(
                folder, experiment.graph(), setup.air() != null || experiment.radio().isMeasured())
            : null) {
      return play.apply(trace == null ? history : trace.andThen(history));
    } catch (InputException | LabException e) {
      // No round was played, and the next try should find its folder free.
      if (!(e instanceof LabException failure) || failure.isBusy()) {
        folder.abandon(folderIsNew);
      }
      throw e;
    }
  }

  private void writeVerdict(RunResult result) {
    folder.writeJson(RunFolder.RESULT, result);
    folder.write(RunFolder.JUNIT, out -> JunitXml.write(result, out));
  }

  private RunResult finish(RunResult result, List<Source> sources, Map<String, List<String>> logs) {
    history.finish(result, logs);
    feedback.progress("writing the reports");
    folder.writeJson(RunFolder.RESULT, result);
    folder.writeLogs(logs);
    writeReports(folder, history, result, experiment.graph(), sources);
    return result;
  }

  /**
   * Writes a folder's reports again from its other files. Without the algorithm's jar, labels are
   * not decoded.
   */
  public static void rebuildReports(RecordedRun run, AlgorithmCatalog catalog) {
    AlgorithmDefinition algorithm =
        catalog.whateverIsKnownOf(run.result().configuration().algorithm());
    PageSetup setup =
        PageSetup.of(run.topology(), algorithm, run.labeling(), run.sources(), Map.of());
    RunHistory history = new RunHistory(setup, run.graph(), run.sources());
    if (run.hasTrace()) {
      run.forEachRound(history::accept);
    }
    history.finish(run.result(), run.folder().readLogs());
    writeReports(run.folder(), history, run.result(), run.graph(), run.sources());
  }

  private static void writeReports(
      RunFolder folder, RunHistory history, RunResult result, Graph graph, List<Source> sources) {
    folder.write(RunFolder.REPORT, out -> Page.write(history, out));
    folder.write(RunFolder.JUNIT, out -> JunitXml.write(result, out));
    folder.write(RunFolder.NODES, out -> NodesCsv.write(result, graph, sources, out));
  }
}
