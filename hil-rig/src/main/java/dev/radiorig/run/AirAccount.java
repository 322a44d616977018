package dev.radiorig.run;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.packets.AirUse;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.NodeResult;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns what the nodes' radios did into time and energy. Nodes cannot know what others will send,
 * so every round lasts as long as the run's largest message needs.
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

  private AirAccount(PacketRules rules, RunStatistics statistics, AirUse use, long roundLimit) {
    rounds = statistics.ending() == Ending.ROUND_LIMIT ? roundLimit : statistics.rounds();
    this.rules = rules;
    this.statistics = statistics;
    this.use = use;
    roundMicros = rules.roundMicros(use.largestBytes());
  }

  /** None for a run without a packet limit. */
  static Optional<AirAccount> of(
      @Nullable PacketRules rules, RunStatistics statistics, long roundLimit) {
    return rules == null || statistics.air() == null
        ? Optional.empty()
        : Optional.of(new AirAccount(rules, statistics, statistics.air(), roundLimit));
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
    long stopped = statistics.stoppedRound()[node];
    long listened =
        (stopped == RunStatistics.RUNNING ? rounds : stopped)
            - requireNonNull(statistics.costs()).sent()[node]
            - use.sleptRounds()[node];
    long txMicros = use.txMicros()[node];
    long rxMicros = microsOf(listened);
    return Optional.of(
        new Radio(
            txMicros,
            rxMicros,
            toNanojoule(phy.millijoules(txMicros, rxMicros, microsOf(rounds)))));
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
        timed.map(phy -> microsOf(rounds)).orElse(null),
        timed.map(phy -> (long) sum(nodes, NodeResult::txMicros)).orElse(null),
        timed.map(phy -> (long) sum(nodes, NodeResult::rxMicros)).orElse(null),
        timed.map(phy -> toNanojoule(sum(nodes, NodeResult::millijoules))).orElse(null),
        timed.map(phy -> mostSpent(nodes)).orElse(null),
        timed.map(Phy::dutyCycle).map(share -> dutyCycle(share, nodes)).orElse(null));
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
        share, busiest.name(), txMicros, Math.max(microsOf(rounds), Math.round(txMicros / share)));
  }
}
