package dev.radiorig.air;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.node.SourceMessage;
import dev.radiorig.wire.AirReply;
import dev.radiorig.wire.AirRequest;
import dev.radiorig.wire.JournalEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * air.json: how a run on the air was armed, and all that its boards reported.
 *
 * @param plan what the emulated radio predicted
 * @param boards by node
 */
public record AirRecord(
    int format,
    AirRequest.Tuning tuning,
    AirRequest.Slots slots,
    Prediction plan,
    List<Board> boards) {
  /** The same experiment on the emulated radio. */
  public record Prediction(long rounds, @Nullable Long deliveredRound, @Nullable String digest) {}

  /**
   * One node's board.
   *
   * @param kinds its table of kinds
   * @param status the last that it gave
   * @param holding absent, like the journal, if the run broke off before it could be read
   * @param trouble what became of it, if it rebooted or fell silent
   */
  public record Board(
      String node,
      String device,
      List<String> kinds,
      AirReply.@Nullable Status status,
      @Nullable List<JournalEntry> journal,
      @Nullable List<SourceMessage> holding,
      @Nullable String trouble) {
    /** The last round that it finished. */
    public int round() {
      return status == null ? 0 : Math.max(0, requireNonNullElse(status.progress().round(), 0));
    }

    public List<JournalEntry> entries() {
      return requireNonNullElse(journal, List.of());
    }

    /** Its status at the end of a run that is {@link AirRecord#broughtHome}. */
    public AirReply.Status last() {
      return requireNonNull(status);
    }
  }

  /** Whether every board has given its journal and its messages. */
  public boolean broughtHome() {
    return boards.stream()
        .allMatch(
            board -> board.status() != null && board.journal() != null && board.holding() != null);
  }
}
