package dev.radiorig.wire;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a board says of its own radio. docs/reference/air/air-protocol.md explains each key. */
public sealed interface AirReply extends Reply {
  /** The part of {@link Reply.Info} that only such a board has. */
  record Abilities(List<String> phys, int maxFrame, int journal) {}

  record Armed(@Nullable List<String> kinds) implements AirReply {}

  /** A board that has no run leaves out all but its state. */
  record Status(
      String state,
      @Nullable Integer tag,
      @JsonUnwrapped Progress progress,
      @JsonUnwrapped Timing timing,
      @JsonUnwrapped End ending)
      implements AirReply {
    public static final String WAITING = "waiting";
    public static final String RUNNING = "running";
    public static final String ENDED = "ended";

    public boolean is(String otherState) {
      return state.equals(otherState);
    }
  }

  /** How far a node is. */
  record Progress(
      @Nullable Integer round,
      @Nullable Integer firstRound,
      @Nullable Integer held,
      @Nullable Integer entries,
      @Nullable Integer journalFullRound) {}

  /** How well a node has kept its slots. */
  record Timing(
      @Nullable Long missed,
      @Nullable Long maxLateMicros,
      @Nullable Long maxErrorMicros,
      @Nullable Long wrongRound,
      @Nullable Long foreign,
      @Nullable Long malformed) {}

  /** Why a node has ended, and its times by the board's clock. */
  record End(
      @JsonProperty("end") @Nullable String cause,
      @Nullable String detail,
      @Nullable Long micros,
      @Nullable Long txMicros,
      @Nullable Long rxMicros) {
    public static final String STOPPED = "stopped";

    public boolean isFailure() {
      return Reply.Refused.THREW.equals(cause) || Reply.Refused.FULL.equals(cause);
    }
  }

  record Journal(int from, List<JournalEntry> entries) implements AirReply {}

  /**
   * What a board has sent and heard in a survey.
   *
   * @param heard for each board that was heard: its index, how often, and its mean strength in
   *     tenths of a dBm
   */
  record Tallies(int sent, List<int[]> heard) implements AirReply {
    public Tallies {
      if (heard.stream().anyMatch(tally -> tally.length < 3)) {
        throw new IllegalArgumentException("a tally has three numbers");
      }
    }
  }
}
