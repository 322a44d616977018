package dev.radiorig.run;

import static java.util.Objects.requireNonNull;

import dev.radiorig.air.AirFinding;
import dev.radiorig.air.AirFindings;
import dev.radiorig.air.AirRecord;
import dev.radiorig.air.AirReport;
import dev.radiorig.air.Journals;
import dev.radiorig.air.TwinComparison;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.RunCounts;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.SourceTable;
import dev.radiorig.verdict.Divergence;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.wire.AirReply;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A run on the air once its twins have been played: the boards' own results, and how they differ
 * from the twins'.
 */
final class AirOutcome {
  private final AirRecord record;
  private final Outcome outcome;
  private final List<AirFinding> findings;
  private final List<Divergence> divergences = new ArrayList<>();
  private final @Nullable TwinComparison comparison;
  private final @Nullable AirReport report;

  /** Of a run that broke off, for this reason unless a board was lost. */
  AirOutcome(Experiment experiment, AirRecord record, RunCounts counts, String problem) {
    this.record = record;
    findings = AirFindings.of(record, requireNonNull(experiment.packets().clocks()), null);
    outcome =
        counts.brokenOff(
            findings.stream()
                .filter(finding -> finding.kind() == AirFinding.Kind.LOST_BOARD)
                .findFirst()
                .map(finding -> "air: " + finding.describe())
                .orElse(problem));
    comparison = null;
    report = null;
  }

  /** {@code player} plays the twins, with every round traced. */
  AirOutcome(
      Experiment experiment,
      Journals journals,
      SourceTable table,
      Function<Consumer<Event>, Outcome> player) {
    record = journals.record();
    Set<List<Long>> heard = new HashSet<>();
    Outcome twins =
        player.apply(
            event -> {
              if (event instanceof Event.Round round) {
                Arrays.stream(round.listeners())
                    .forEach(node -> heard.add(List.of((long) node, round.round())));
              }
            });
    long lastJudged =
        twins.statistics().ending() == Ending.DELIVERED
            ? twins.statistics().rounds()
            : Long.MAX_VALUE;
    findings =
        AirFindings.of(record, requireNonNull(experiment.packets().clocks()), journals).stream()
            .filter(finding -> finding.round() <= lastJudged)
            .toList();
    if (twins.holdings().isEmpty()) {
      outcome = twins;
      comparison = null;
      report = null;
      return;
    }
    comparison =
        new TwinComparison(
            journals, twins, heard, experiment.algorithm().implementation() != null, table);
    for (TwinComparison.Difference found : comparison.differences()) {
      AirRecord.Board board = record.boards().get(found.node());
      divergences.add(
          new Divergence(
              board.device(), board.node(), found.round(), found.expected(), found.actual()));
    }
    report = AirReport.of(journals, comparison, experiment.graph());
    outcome = ofBoards(twins.statistics(), table);
  }

  /** What the nodes hold and when they stopped is the boards' word, never the twins'. */
  private Outcome ofBoards(RunStatistics twins, SourceTable table) {
    List<AirRecord.Board> boards = record.boards();
    long[] stopped =
        boards.stream()
            .mapToLong(
                board ->
                    AirReply.End.STOPPED.equals(board.last().ending().cause())
                        ? board.round()
                        : RunStatistics.RUNNING)
            .toArray();
    long rounds =
        followsTheBoards()
            ? twins.rounds()
            : boards.stream().mapToLong(AirRecord.Board::round).max().orElse(0);
    return new Outcome(
        twins.withEnd(rounds, twins.ending() == Ending.DELIVERED ? twins.stoppedRound() : stopped),
        boards.stream().map(board -> table.pack(requireNonNull(board.holding()))).toList());
  }

  /**
   * Whether the twins did all that the boards did, so that their rounds of delivery are the boards'
   * too.
   */
  boolean followsTheBoards() {
    return report != null && report.tracePartsInRound() == null;
  }

  boolean wasComparedToTheEnd(int node) {
    return comparison != null && comparison.isWhole(node);
  }

  AirRecord record() {
    return record;
  }

  Outcome outcome() {
    return outcome;
  }

  RunResult.DeviceChecks checks() {
    return new RunResult.DeviceChecks(divergences, null, findings);
  }

  @Nullable AirReport report() {
    return report;
  }
}
