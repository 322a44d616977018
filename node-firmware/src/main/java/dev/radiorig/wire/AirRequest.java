package dev.radiorig.wire;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the rig says to a board that has a radio of its own. docs/reference/air/air-protocol.md
 * explains each key.
 */
public sealed interface AirRequest extends Request {
  /** Which physical layer, and how its radio is tuned. The board has defaults for the last two. */
  record Tuning(String phy, @Nullable Integer channel, @Nullable Integer power) {}

  /** What all nodes of a run are told alike. */
  record Slots(int limit, long slotMicros, long guardMicros, int leadIn, int lastRound) {}

  /** Starts the flashed node on the air. */
  record Arm(
      int tag,
      @JsonUnwrapped Tuning tuning,
      @JsonUnwrapped Slots slots,
      boolean startsClock,
      int waitMillis,
      int seed,
      List<String> kinds)
      implements AirRequest {}

  record Poll() implements AirRequest {}

  /** Ends the run or the survey now, and keeps its results. */
  record Disarm() implements AirRequest {}

  record ReadJournal(int from, int count) implements AirRequest {}

  /** Asks for the source messages that the node held in the end. */
  record Held() implements AirRequest {}

  /** Listens for a survey's frames, as the board number {@code index} of {@code boards}. */
  record Survey(int tag, @JsonUnwrapped Tuning tuning, int boards, int index)
      implements AirRequest {}

  record SurveySend(int frames, int size, long slotMicros) implements AirRequest {}

  record ReadTallies(int from, int count) implements AirRequest {}
}
