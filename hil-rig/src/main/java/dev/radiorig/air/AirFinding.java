package dev.radiorig.air;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/**
 * Something about a board on the air that keeps its run from passing, whatever was delivered.
 *
 * @param round the first in which it showed; 0 if the board cannot say
 */
public record AirFinding(Kind kind, String device, String node, long round, String detail) {
  /** The likelier to be the cause of the others, the earlier. */
  public enum Kind {
    LOST_BOARD,
    PARTED_CLOCKS,
    MISSED_ROUNDS,
    NO_CLOCK,
    FULL_JOURNAL,
    UNKNOWN_FRAME;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public String describe() {
    return "device " + device + " (node " + node + ") " + detail;
  }
}
