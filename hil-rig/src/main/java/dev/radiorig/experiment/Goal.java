package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.AMONG;
import static dev.radiorig.options.RunOptions.MIN_DELIVERY;
import static dev.radiorig.options.RunOptions.UNTIL;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Units;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a run must reach to pass.
 *
 * @param minDelivery the share of the pairs of a node and a message that must be delivered
 * @param amongLiving true if crashed nodes and their messages are left out
 */
public record Goal(Until until, double minDelivery, @Nullable Boolean amongLiving) {
  /** Every node holds every message, and has stopped. */
  public static final Goal DEFAULT = new Goal(Until.STOPPED, 1);

  /** When a run is over. */
  public enum Until {
    STOPPED,
    DELIVERED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Goal {
    if (!(minDelivery > 0 && minDelivery <= 1)) {
      throw new InputException(
          "--min-delivery is a share above 0 and up to 1, such as 0.95, not "
              + Units.decimal(minDelivery));
    }
  }

  public Goal(Until until, double minDelivery) {
    this(until, minDelivery, null);
  }

  public static Goal of(RunDescription run) {
    return new Goal(
        run.has(UNTIL) ? Until.DELIVERED : Until.STOPPED,
        run.require(MIN_DELIVERY),
        run.has(AMONG) ? true : null);
  }

  /** Fills in the options that give this goal, for a folder that has stored only the latter. */
  public RunDescription describeIn(RunDescription run) {
    return run.with(UNTIL, until.toString())
        .with(MIN_DELIVERY, minDelivery)
        .with(AMONG, leavesOutCrashed() ? "living" : null);
  }

  public boolean needsStop() {
    return until == Until.STOPPED;
  }

  public boolean leavesOutCrashed() {
    return Boolean.TRUE.equals(amongLiving);
  }

  MediumSettings.EarlyEnd earlyEnd(long pairs) {
    if (needsStop()) {
      return MediumSettings.EarlyEnd.NEVER;
    }
    return leavesOutCrashed()
        ? new MediumSettings.EarlyEnd(null, minDelivery)
        : new MediumSettings.EarlyEnd(enoughOf(pairs), null);
  }

  public boolean needsAll() {
    return minDelivery == 1;
  }

  /** How many of all pairs of a node and a message are enough. */
  public long enoughOf(long pairs) {
    return MediumSettings.EarlyEnd.enoughOf(pairs, minDelivery);
  }

  public String describe() {
    return (needsAll()
            ? "every " + (leavesOutCrashed() ? "living " : "") + "node holds every message"
            : "at least "
                + Units.percent(minDelivery)
                + " of the pairs of a node and a message are delivered")
        + (needsStop() ? ", and all stop" : "; no node need stop")
        + (leavesOutCrashed() ? "; crashed nodes and their messages are left out" : "");
  }
}
