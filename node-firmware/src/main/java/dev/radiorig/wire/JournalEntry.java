package dev.radiorig.wire;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;

/**
 * What a board's radio did in one round.
 *
 * @param value the packet's CRC-32, or the microseconds by which the round was missed
 * @param strengthDbm of a packet that was heard
 */
public record JournalEntry(int round, char event, long value, int strengthDbm) {
  public static final char SENT = 's';
  public static final char HEARD = 'h';
  public static final char MISSED = 'm';

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static JournalEntry of(List<Object> items) {
    if (items.size() >= 3
        && items.get(0) instanceof Integer round
        && items.get(1) instanceof String event
        && event.matches("[shm]")
        && items.get(2) instanceof Number value) {
      return new JournalEntry(
          round,
          event.charAt(0),
          value.longValue(),
          event.equals("h") && items.size() > 3 && items.get(3) instanceof Integer dbm ? dbm : 0);
    }
    throw new IllegalArgumentException(
        "a journal's entry is a round, one of s, h and m, and a number");
  }

  @JsonValue
  List<Object> toItems() {
    return event == HEARD
        ? List.of(round, "h", value, strengthDbm)
        : List.of(round, String.valueOf(event), value);
  }
}
