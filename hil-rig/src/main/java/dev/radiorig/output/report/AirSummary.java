package dev.radiorig.output.report;

import static java.util.Objects.requireNonNull;

import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import dev.radiorig.verdict.AirCosts;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The lines of a summary on packets, time and energy. */
final class AirSummary {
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
            + "; time and energy are a model's, of the radio alone");
    AirCosts.DutyCycle duty = air.dutyCycle();
    if (duty != null && duty.txMicros() > 0) {
      lines.accept(
          "duty cycle",
          "node "
              + duty.node()
              + " transmits for "
              + time(duty.txMicros())
              + ", so under a limit of "
              + Units.percent(duty.share())
              + " it may repeat the run every "
              + time(duty.repeatMicros()));
    }
  }

  private static String time(@Nullable Long micros) {
    return Units.time(requireNonNull(micros).doubleValue());
  }
}
