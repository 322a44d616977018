package dev.radiorig.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.air.AirRecord;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.packets.AirUse;
import dev.radiorig.medium.packets.ClockUse;
import dev.radiorig.medium.packets.Clocks;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.wire.AirReply;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns what the nodes' radios did into time and energy. Nodes cannot know what others will send,
 * so every round lasts as long as the run's largest message needs, or with clocks as long as a
 * slot.
 */
final class AirAccount {
  /** One node's radio over the whole run. */
  record Radio(long txMicros, long rxMicros, double millijoules) {}

  private final PacketRules rules;
  private final RunStatistics statistics;
  private final AirUse use;
  private final long roundMicros;

  /** With the silent rounds before a round limit, over which the medium jumps. */
  private final long rounds;

  private final Graph graph;

  /** Present if the run was on the air. */
  private final @Nullable AirRecord recorded;

  private AirAccount(
      Experiment experiment,
      PacketRules rules,
      RunStatistics statistics,
      AirUse use,
      @Nullable AirRecord recorded) {
    graph = experiment.graph();
    this.recorded = recorded;
    rounds =
        statistics.ending() == Ending.ROUND_LIMIT ? experiment.roundLimit() : statistics.rounds();
    this.rules = rules;
    this.statistics = statistics;
    this.use = use;
    roundMicros = rules.roundMicros(use.largestBytes());
  }

  /** None for a run without a packet limit. */
  static Optional<AirAccount> of(
      Experiment experiment, RunStatistics statistics, @Nullable AirRecord recorded) {
    PacketRules rules = experiment.packets().rules();
    return rules == null || statistics.air() == null
        ? Optional.empty()
        : Optional.of(new AirAccount(experiment, rules, statistics, statistics.air(), recorded));
  }

  /** Absent without a phy, and if the run broke off. */
  private @Nullable Phy phy() {
    return statistics.problem() == null ? rules.phy() : null;
  }

  /** Beyond what a long holds, which is 290,000 years, it stays there. */
  private long microsOf(long count) {
    return Math.multiplyHigh(count, 2 * roundMicros) > 0 ? Long.MAX_VALUE : count * roundMicros;
  }

  Optional<Radio> radioOf(int node) {
    Phy phy = phy();
    if (phy == null) {
      return Optional.empty();
    }
    AirReply.End board =
        !isMeasured() ? null : requireNonNull(recorded).boards().get(node).last().ending();
    long txMicros = board == null ? use.txMicros()[node] : requireNonNullElse(board.txMicros(), 0L);
    long rxMicros =
        board == null ? listeningMicros(node) : requireNonNullElse(board.rxMicros(), 0L);
    return Optional.of(
        new Radio(
            txMicros, rxMicros, toNanojoule(phy.millijoules(txMicros, rxMicros, totalMicros()))));
  }

  /**
   * Boards go on until the rig has seen that they have delivered, so their times say nothing of
   * such a run.
   */
  private boolean isMeasured() {
    return recorded != null && statistics.ending() != Ending.DELIVERED;
  }

  private long listeningMicros(int node) {
    long stopped = statistics.stoppedRound()[node];
    long listened =
        (stopped == RunStatistics.RUNNING ? rounds : stopped)
            - requireNonNull(statistics.costs()).sent()[node]
            - use.sleptRounds()[node];
    return use.clocks() == null
        ? microsOf(listened)
        : listened * requireNonNull(rules.clocks()).guardMicros()
            + use.clocks().beyondGuardMicros()[node];
  }

  private long totalMicros() {
    return !isMeasured()
        ? microsOf(rounds)
        : requireNonNull(recorded).boards().stream()
            .mapToLong(board -> requireNonNullElse(board.last().ending().micros(), 0L))
            .max()
            .orElse(0);
  }

  private AirCosts.@Nullable Slots slots() {
    Clocks clocks = rules.clocks();
    ClockUse clockUse = use.clocks();
    if (clocks == null || clockUse == null) {
      return null;
    }
    long silence = microsOf(clockUse.longestSilence());
    long guard = AirPlanner.guardForSilence(silence);
    int leadIn =
        recorded != null
            ? recorded.slots().leadIn()
            : clockUse.needsLeadIn() ? LeadIn.rounds(graph, clockUse.starter()) : 0;
    return new AirCosts.Slots(
        clocks.guardMicros(),
        clocks.thinkMicros(),
        leadIn,
        isMeasured(),
        guard > clocks.guardMicros()
            ? new AirCosts.Drift(graph.name(clockUse.silentNode()), silence, guard)
            : null);
  }

  private static double toNanojoule(double millijoules) {
    return Math.rint(millijoules * 1e6) / 1e6;
  }

  AirCosts costs(List<NodeResult> nodes, @Nullable Long deliveredRound) {
    Optional<Phy> timed = Optional.ofNullable(phy());
    return new AirCosts(
        rules.phy() == null ? null : rules.phy().name(),
        rules.mtu(),
        rules.fragment(),
        use.largestBytes(),
        use.packets(),
        timed.map(phy -> roundMicros).orElse(null),
        timed.map(phy -> deliveredRound).map(this::microsOf).orElse(null),
        timed.map(phy -> totalMicros()).orElse(null),
        timed.map(phy -> (long) sum(nodes, NodeResult::txMicros)).orElse(null),
        timed.map(phy -> (long) sum(nodes, NodeResult::rxMicros)).orElse(null),
        timed.map(phy -> toNanojoule(sum(nodes, NodeResult::millijoules))).orElse(null),
        timed.map(phy -> mostSpent(nodes)).orElse(null),
        timed.map(Phy::dutyCycle).map(share -> dutyCycle(share, nodes)).orElse(null),
        slots());
  }

  private static double sum(List<NodeResult> nodes, Function<NodeResult, @Nullable Number> figure) {
    return nodes.stream()
        .mapToDouble(node -> requireNonNull(figure.apply(node)).doubleValue())
        .sum();
  }

  private static AirCosts.MostSpent mostSpent(List<NodeResult> nodes) {
    NodeResult most =
        Collections.max(
            nodes, Comparator.comparingDouble(node -> requireNonNull(node.millijoules())));
    return new AirCosts.MostSpent(most.name(), requireNonNull(most.millijoules()));
  }

  private AirCosts.DutyCycle dutyCycle(double share, List<NodeResult> nodes) {
    NodeResult busiest =
        Collections.max(nodes, Comparator.comparingLong(node -> requireNonNull(node.txMicros())));
    long txMicros = requireNonNull(busiest.txMicros());
    return new AirCosts.DutyCycle(
        share, busiest.name(), txMicros, Math.max(totalMicros(), Math.round(txMicros / share)));
  }
}
