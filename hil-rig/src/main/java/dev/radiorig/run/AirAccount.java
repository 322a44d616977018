package dev.radiorig.run;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.packets.AirUse;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Tally;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.NodeResult;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns what the nodes' radios did into time and energy. Nodes cannot know what others will send,
 * so every round lasts as long as the run's largest message needs.
 */
final class AirAccount {
  /** One node's radio over the whole run. */
  record Radio(long txMicros, long rxMicros, double millijoules) {}

  private final PacketRules rules;
  private final Tally tally;
  private final AirUse use;
  private final long roundMicros;

  /** With the silent rounds before a round limit, over which the medium jumps. */
  private final long rounds;

  private AirAccount(PacketRules rules, Tally tally, AirUse use, long roundLimit) {
    rounds = tally.ending() == Ending.ROUND_LIMIT ? roundLimit : tally.rounds();
    this.rules = rules;
    this.tally = tally;
    this.use = use;
    roundMicros = rules.roundMicros(use.largestBytes());
  }

  /** None for a run without a packet limit. */
  static Optional<AirAccount> of(@Nullable PacketRules rules, Tally tally, long roundLimit) {
    return rules == null || tally.air() == null
        ? Optional.empty()
        : Optional.of(new AirAccount(rules, tally, tally.air(), roundLimit));
  }

  /** Absent without a phy, and if the run broke off. */
  private @Nullable Phy phy() {
    return tally.problem() == null ? rules.phy() : null;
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
    long stopped = tally.stoppedRound()[node];
    long listened =
        (stopped == Tally.RUNNING ? rounds : stopped)
            - requireNonNull(tally.costs()).sent()[node]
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
    String name = rules.phy() == null ? null : rules.phy().name();
    Phy phy = phy();
    if (phy == null) {
      return new AirCosts(
          name,
          rules.mtu(),
          rules.fragment(),
          use.largestBytes(),
          use.packets(),
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null);
    }
    ToDoubleFunction<NodeResult> txMicros = node -> requireNonNull(node.txMicros()).doubleValue();
    ToDoubleFunction<NodeResult> millijoules = node -> requireNonNull(node.millijoules());
    NodeResult hungriest = Collections.max(nodes, Comparator.comparingDouble(millijoules));
    NodeResult busiest = Collections.max(nodes, Comparator.comparingDouble(txMicros));
    long totalMicros = microsOf(rounds);
    Double share = phy.dutyCycle();
    return new AirCosts(
        name,
        rules.mtu(),
        rules.fragment(),
        use.largestBytes(),
        use.packets(),
        roundMicros,
        deliveredRound == null ? null : microsOf(deliveredRound),
        totalMicros,
        (long) nodes.stream().mapToDouble(txMicros).sum(),
        (long)
            nodes.stream().mapToDouble(node -> requireNonNull(node.rxMicros()).doubleValue()).sum(),
        toNanojoule(nodes.stream().mapToDouble(millijoules).sum()),
        new AirCosts.MostSpent(hungriest.name(), millijoules.applyAsDouble(hungriest)),
        share == null
            ? null
            : new AirCosts.DutyCycle(
                share,
                busiest.name(),
                requireNonNull(busiest.txMicros()),
                Math.max(totalMicros, Math.round(txMicros.applyAsDouble(busiest) / share))));
  }
}
