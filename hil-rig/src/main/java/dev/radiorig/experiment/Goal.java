package dev.radiorig.experiment;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Units;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a run must reach to pass.
 *
 * @param minDelivery the share of the pairs of a node and a message that must be delivered
 */
public record Goal(Until until, double minDelivery) {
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

  /** What is absent is as in the default. */
  public static Goal of(@Nullable Until until, @Nullable Double minDelivery) {
    return new Goal(requireNonNullElse(until, Until.STOPPED), requireNonNullElse(minDelivery, 1.0));
  }

  public boolean needsStop() {
    return until == Until.STOPPED;
  }

  public boolean needsAll() {
    return minDelivery == 1;
  }

  /** How many of all pairs of a node and a message are enough. */
  public long enoughOf(long pairs) {
    return BigDecimal.valueOf(minDelivery)
        .multiply(BigDecimal.valueOf(pairs))
        .setScale(0, RoundingMode.CEILING)
        .longValueExact();
  }

  public String describe() {
    return (needsAll()
            ? "every node holds every message"
            : "at least "
                + Units.percent(minDelivery)
                + " of the pairs of a node and a message are delivered")
        + (needsStop() ? ", and all stop" : "; no node need stop");
  }

  /** The options of {@code rig run} that ask for it. */
  public List<String> options() {
    List<String> words =
        new ArrayList<>(needsStop() ? List.of() : List.of("--until", until.toString()));
    if (!needsAll()) {
      words.addAll(List.of("--min-delivery", Units.decimal(minDelivery)));
    }
    return words;
  }
}
