package dev.radiorig.output.report;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.fault.Fault;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Faults in words. */
public final class FaultWording {
  private FaultWording() {}

  public static String of(Fault fault) {
    if (fault instanceof Fault.Loss loss) {
      String percent =
          BigDecimal.valueOf(loss.probability())
              .movePointRight(2)
              .stripTrailingZeros()
              .toPlainString();
      return percent + "% loss" + (loss.nodes().isEmpty() ? "" : between(fault));
    }
    if (fault instanceof Fault.Drop drop) {
      return drop.node() + " does not hear " + drop.sender() + " in round " + drop.round();
    }
    if (fault instanceof Fault.Cut cut) {
      return "a cut" + between(fault) + span(cut.from(), cut.to());
    }
    if (fault instanceof Fault.Spell spell) {
      return "a lost spell" + between(fault) + span(spell.from(), spell.to());
    }
    if (fault instanceof Fault.LinkChange) {
      return (fault instanceof Fault.Link ? "a link gained" : "a link lost") + between(fault);
    }
    if (fault instanceof Fault.Jam jam) {
      return "a jammer at " + jam.node() + span(jam.from(), jam.to());
    }
    if (fault instanceof Fault.Crash crash) {
      return "a crash of " + crash.node() + " in round " + crash.round();
    }
    return "a flip of bit " + ((Fault.Flip) fault).bit() + " at " + fault.nodes().get(0);
  }

  private static String between(Fault fault) {
    return " between " + String.join(" and ", fault.nodes());
  }

  private static String span(@Nullable Long from, @Nullable Long to) {
    if (to == null) {
      return from == null ? "" : " from round " + from;
    }
    return to.equals(from)
        ? " in round " + to
        : " in rounds " + requireNonNullElse(from, 1L) + " to " + to;
  }
}
