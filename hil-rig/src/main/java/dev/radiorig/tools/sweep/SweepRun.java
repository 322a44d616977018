package dev.radiorig.tools.sweep;

import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.BURST;
import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.MOVE;
import static dev.radiorig.options.RunOptions.OPTION;
import static dev.radiorig.options.RunOptions.PROGRAM;
import static dev.radiorig.options.RunOptions.SCHEME;
import static java.util.stream.Collectors.joining;

import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption.Topic;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Units;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.List;
import java.util.stream.Stream;

/**
 * One combination of a plan's lists.
 *
 * @param faults the options on them, but for the loss on all links
 */
record SweepRun(RunSeries series, RunDescription faults, double loss, long seed) {
  /**
   * What was asked for, whatever the topology's file is called. Journals store a hash of these, so
   * they must stay as they are.
   */
  String identity() {
    RunDescription run = series.description;
    return List.of(
            network().fingerprint(),
            run.only(Topic.RADIO).words(),
            series.algorithm.name(),
            series.algorithm.version(),
            series.labelerOptions(),
            series.k,
            loss,
            seed)
        + Stream.of(
                run.only(Topic.PACKETS, Topic.GOAL), series.borrowing(), furtherLabeling(), faults)
            .flatMap(options -> options.words().stream())
            .collect(joining(" "));
  }

  SweepNetwork network() {
    return series.network;
  }

  /** The options that no other column of its row shows. */
  RunDescription otherOptions() {
    return furtherLabeling()
        .overriddenBy(faults.without(MOVE, BURST))
        .overriddenBy(series.description.only(Topic.FILES));
  }

  private RunDescription furtherLabeling() {
    return series
        .description
        .only(Topic.LABELING, Topic.STORED_LABELS)
        .without(ALGORITHM, OPTION, SCHEME, ADVICE);
  }

  RunDescription description() {
    return series.describe(loss > 0 ? faults.plus(LOSS, Units.decimal(loss)) : faults, seed);
  }

  SweepRow measure() {
    RunDescription run = description();
    try {
      RunResult result =
          new Runner(
                  series.experimentOf(run), RunSetup.onProgram(run.get(PROGRAM)), Feedback.SILENT)
              .run(event -> {});
      if (result.verdict() == Verdict.ERROR) {
        throw new LabException(result.reason());
      }
      return SweepRow.of(this, result);
    } catch (InputException refusal) {
      return SweepRow.skipped(this, String.valueOf(refusal.getMessage()));
    }
  }
}
