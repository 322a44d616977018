package dev.radiorig.output.report;

import static java.util.Objects.requireNonNull;

import dev.radiorig.air.AirRecord;
import dev.radiorig.air.AirReport;
import dev.radiorig.medium.packets.Clocks;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.RunResult;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The lines of a summary on packets, time and energy. */
final class AirSummary {
  private static final int LINKS_SHOWN = 4;

  /** The time over which European rules measure a duty cycle. */
  private static final double HOUR_MICROS = 3600e6;

  private AirSummary() {}

  /** Gives each line's key and text to {@code lines}. */
  static void write(AirCosts air, int nodes, BiConsumer<String, String> lines) {
    lines.accept(
        "packets",
        Text.number(air.packets())
            + " of up to "
            + Text.count(air.mtu(), "byte")
            + (air.phy() == null ? "" : " on " + air.phy())
            + "; the largest message has "
            + Text.count(air.largestBytes(), "byte")
            + (air.fragment() && air.largestBytes() > air.mtu() ? ", in fragments" : ""));
    if (air.totalMicros() == null) {
      return;
    }
    lines.accept(
        "time",
        (air.totalMicros() == Long.MAX_VALUE ? "more than " : "")
            + time(air.totalMicros())
            + (air.deliveredMicros() == null
                ? ""
                : ", delivered after " + time(air.deliveredMicros()))
            + "; a round lasts "
            + time(air.roundMicros()));
    if (air.slots() != null) {
      describeSlots(air.slots(), requireNonNull(air.roundMicros()), lines);
    }
    double txMicros = requireNonNull(air.txMicros()).doubleValue();
    lines.accept(
        "radio on",
        Units.time((txMicros + requireNonNull(air.rxMicros())) / nodes)
            + " at the average node, of which it transmits "
            + Units.time(txMicros / nodes));
    AirCosts.MostSpent most = requireNonNull(air.mostSpent());
    lines.accept(
        "energy",
        Units.energy(requireNonNull(air.millijoules()))
            + " in all, and at most "
            + Units.energy(most.millijoules())
            + ", at node "
            + most.node()
            + (air.slots() != null && air.slots().measured()
                ? "; the times are by the boards' clocks, and the energy is a model's"
                : "; time and energy are a model's")
            + ", of the radio alone");
    AirCosts.DutyCycle duty = air.dutyCycle();
    if (duty != null && duty.txMicros() > 0) {
      lines.accept("duty cycle", describe(duty, air.totalMicros()));
    }
  }

  private static String describe(AirCosts.DutyCycle duty, long totalMicros) {
    double allowed = duty.share() * HOUR_MICROS;
    String sending = "node " + duty.node() + " transmits for " + time(duty.txMicros());
    String limit = "limit of " + Units.percent(duty.share());
    if (duty.txMicros() <= allowed) {
      return sending
          + ", so under a "
          + limit
          + " it may repeat the run every "
          + time(duty.repeatMicros())
          + " on average";
    }
    boolean exceeds = duty.txMicros() > allowed * Math.max(1, Math.ceil(totalMicros / HOUR_MICROS));
    return sending
        + " within "
        + time(totalMicros)
        + (exceeds
            ? ", so the run itself exceeds the "
            : "; it was not checked that each hour of the run keeps to the ")
        + limit
        + ", which allows "
        + Units.time(allowed)
        + " in an hour";
  }

  private static String describe(AirReport.UnplannedLink link) {
    return Text.number(link.receptions()) + " from " + link.from() + " to " + link.to();
  }

  private static void describeSlots(
      AirCosts.Slots slots, long slotMicros, BiConsumer<String, String> lines) {
    lines.accept(
        "clocks",
        "a slot has a header of "
            + Clocks.HEADER_BYTES
            + " bytes, a guard of "
            + time(slots.guardMicros())
            + " and "
            + time(slots.thinkMicros())
            + " to think"
            + (slots.leadIn() == 0
                ? ""
                : "; before round 1 comes a lead-in of "
                    + Text.count(slots.leadIn(), "round")
                    + ", "
                    + time(slots.leadIn() * slotMicros)
                    + ", which the time and the energy leave out"));
    AirCosts.Drift drift = slots.drift();
    if (drift != null) {
      lines.accept(
          "warning",
          "node "
              + drift.node()
              + " hears nothing for "
              + time(drift.silenceMicros())
              + ", in which clocks of 40 ppm can drift out of the guard; that takes a --guard of at"
              + " least "
              + drift.guardMicros()
              + "us");
    }
  }

  /** The lines that set a run on the air beside its plan. */
  static void compare(RunResult result, AirReport air, BiConsumer<String, String> lines) {
    AirRecord.Prediction plan = air.plan();
    long slotMicros = requireNonNull(requireNonNull(result.air()).roundMicros());
    lines.accept(
        "air",
        "each node used its board's own radio and clock; the frames that were heard began at most "
            + time(air.maxErrorMicros())
            + " off their slots");
    lines.accept(
        "plan",
        Text.count(plan.rounds(), "round")
            + " in "
            + time(plan.rounds() * slotMicros)
            + (plan.deliveredRound() == null
                ? ", without full delivery"
                : ", delivered in round " + Text.number(plan.deliveredRound()))
            + (Objects.equals(plan.digest(), result.digest()) && air.tracePartsInRound() == null
                ? "; the air did just that, with the same digest"
                : "; the air went otherwise"));
    if (!air.unplanned().isEmpty()) {
      lines.accept(
          "unplanned",
          Text.count(
                  air.unplanned().stream().mapToLong(AirReport.UnplannedLink::receptions).sum(),
                  "reception")
              + " between nodes that the topology does not link: "
              + Text.some(
                  air.unplanned().stream().map(AirSummary::describe).toList(), LINKS_SHOWN));
    }
    if (air.tracePartsInRound() != null) {
      lines.accept(
          "trace",
          "from round "
              + air.tracePartsInRound()
              + " on, the trace, its totals and the digest are the twins' and not the boards';"
              + " air.json has the journals");
    }
  }

  private static String time(@Nullable Long micros) {
    return Units.time(requireNonNull(micros).doubleValue());
  }
}
