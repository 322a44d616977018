package dev.radiorig.cli;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.output.report.Summary;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Session;
import dev.radiorig.support.InputException;
import dev.radiorig.support.RunIds;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a run is shown and kept. */
final class OutputOptions {
  private static final Duration WATCHABLE_PACE = Duration.ofMillis(150);
  private static final Duration WATCHABLE_LENGTH = Duration.ofMinutes(1);

  private enum Switch {
    ON,
    OFF
  }

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder, new or empty. Default: a new one under runs/.")
  private @Nullable Path out;

  @Option(
      names = "--trace",
      paramLabel = "on|off",
      description = "With off, no trace is written: for very large runs.")
  private Switch trace = Switch.ON;

  @Option(
      names = "--pace",
      paramLabel = "TIME",
      description =
          "Wall time per round, such as 200ms. Every round is then ticked to all devices.")
  private @Nullable Duration pace;

  @Option(
      names = "--watch",
      description = "Show the run live in a browser, at a pace that suits unless --pace is given.")
  private boolean watch;

  @Option(
      names = "--watch-port",
      paramLabel = "P",
      description = "The live view's port on loopback. Default: a free one.")
  private int watchPort;

  private final String run = RunIds.next();

  /** The folder, which must be unused. */
  RunFolder folder() {
    RunFolder folder = new RunFolder(out == null ? Path.of("runs", run) : out);
    folder.requireUnused();
    if (watch && trace == Switch.OFF) {
      throw new InputException("--watch shows the trace, so it does not go with --trace off");
    }
    return folder;
  }

  /** A run at the pace, and with the trace, that the options ask for. */
  RunSetup setup(
      Experiment experiment, LabAccess lab, Placement placement, @Nullable Duration deadline) {
    return new RunSetup(run, lab, placement, paceOf(experiment), deadline, trace == Switch.ON);
  }

  boolean isWatched() {
    return watch;
  }

  Session session(Experiment experiment, RunSetup setup, RunFolder folder, Terminal terminal) {
    terminal.ctrlC().allowCleanUp();
    Session session = new Session(experiment, setup, folder, terminal);
    if (watch) {
      session.watchOn(watchPort);
    }
    return session;
  }

  /** Prints a run's summary, and returns the exit status. */
  static int show(RunResult result, Experiment experiment, RunFolder folder, Terminal terminal) {
    List<String> summary = Summary.of(result, experiment);
    if (result.verdict() == Verdict.ERROR) {
      terminal.repeatAsError(result.reason());
    }
    terminal.printVerdict(result.verdict() == Verdict.PASS, summary.get(0));
    summary.stream().skip(1).forEach(terminal::print);
    terminal.print(Summary.line("report", folder.path().resolve(RunFolder.REPORT).toString()));
    return result.verdict().exitStatus();
  }

  private Duration paceOf(Experiment experiment) {
    if (pace != null || !watch) {
      return requireNonNullElse(pace, Duration.ZERO);
    }
    Duration fitting =
        WATCHABLE_LENGTH.dividedBy(Math.max(1, experiment.labeling().rounds().orElse(1)));
    return fitting.toMillis() < 1
        ? Duration.ZERO
        : Collections.min(List.of(fitting, WATCHABLE_PACE));
  }
}
