package dev.radiorig.air;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.packets.Clocks;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AirReply;
import dev.radiorig.wire.JournalEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads from the boards' own reports what went wrong with their clocks, their slots and their
 * journals.
 */
public final class AirFindings {
  /** A time to think is suggested in whole steps of this. */
  private static final long THINK_STEP_MICROS = 100;

  private final AirRecord record;
  private final Clocks clocks;
  private final List<AirFinding> found = new ArrayList<>();

  private AirFindings(AirRecord record, Clocks clocks) {
    this.record = record;
    this.clocks = clocks;
  }

  /** The gravest first. Without {@code journals}, the run broke off. */
  public static List<AirFinding> of(AirRecord record, Clocks clocks, @Nullable Journals journals) {
    AirFindings findings = new AirFindings(record, clocks);
    record.boards().forEach(findings::examine);
    if (journals != null) {
      findings.findUnknownFrames(journals);
    }
    return findings.found.stream()
        .sorted(Comparator.comparing(AirFinding::kind).thenComparingLong(AirFinding::round))
        .toList();
  }

  private void examine(AirRecord.Board board) {
    AirReply.Status status = board.status();
    if (board.trouble() != null) {
      add(AirFinding.Kind.LOST_BOARD, board, board.round(), board.trouble());
    } else if (status != null) {
      examineClock(board, status);
      examineSlots(board, status);
    }
  }

  private void examineClock(AirRecord.Board board, AirReply.Status status) {
    long ignored = requireNonNullElse(status.timing().wrongRound(), 0L);
    if (ignored > 0) {
      add(
          AirFinding.Kind.PARTED_CLOCKS,
          board,
          0,
          "heard "
              + Text.count(ignored, "frame")
              + " of a round other than its own, so the boards' clocks have parted; they need"
              + " crystals, or a longer --guard than "
              + Durations.formatMicros(clocks.guardMicros()));
    }
    Integer first = status.progress().firstRound();
    if (first == null
        && record.broughtHome()
        && !AirReply.End.STOPPED.equals(status.ending().cause())
        && !status.ending().isFailure()) {
      add(
          AirFinding.Kind.NO_CLOCK,
          board,
          0,
          "never got the clock: it heard no frame of this run"
              + (requireNonNullElse(status.timing().foreign(), 0L) > 0
                  ? ", only those of another"
                  : ""));
    } else if (first != null && first > 1 && record.slots().leadIn() > 0) {
      add(
          AirFinding.Kind.NO_CLOCK,
          board,
          first,
          "heard nothing of the lead-in, and got the clock only for round " + first);
    }
  }

  private void examineSlots(AirRecord.Board board, AirReply.Status status) {
    long missed = requireNonNullElse(status.timing().missed(), 0L);
    if (missed > 0) {
      long round =
          board.entries().stream()
              .filter(entry -> entry.event() == JournalEntry.MISSED)
              .mapToLong(JournalEntry::round)
              .findFirst()
              .orElse(0);
      long needed = clocks.thinkMicros() + requireNonNullElse(status.timing().maxLateMicros(), 0L);
      add(
          AirFinding.Kind.MISSED_ROUNDS,
          board,
          round,
          "missed "
              + Text.count(missed, "round")
              + (round > 0 ? ", first round " + round : "")
              + ", since its step took too long; --think "
              + (needed / THINK_STEP_MICROS + 1) * THINK_STEP_MICROS
              + "us would have sufficed");
    }
    Integer full = status.progress().journalFullRound();
    if (full != null) {
      add(
          AirFinding.Kind.FULL_JOURNAL,
          board,
          full,
          "filled its journal in round "
              + full
              + ", so nothing that it did from then on could be checked");
    }
  }

  /** A board whose journal is full may have sent what nobody can know of. */
  private void findUnknownFrames(Journals journals) {
    int firstGap =
        record.boards().stream()
            .map(board -> board.last().progress().journalFullRound())
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(Integer.MAX_VALUE);
    journals
        .hearings()
        .filter(hearing -> hearing.sender() == Channel.NOBODY && hearing.round() < firstGap)
        .collect(
            Collectors.groupingBy(Journals.Hearing::listener, TreeMap::new, Collectors.toList()))
        .forEach(
            (node, unknown) ->
                add(
                    AirFinding.Kind.UNKNOWN_FRAME,
                    record.boards().get(node),
                    unknown.get(0).round(),
                    "heard a frame in round "
                        + unknown.get(0).round()
                        + " that nobody sent in that round"
                        + (unknown.size() > 1
                            ? ", and " + Text.number(unknown.size() - 1L) + " more later"
                            : "")));
  }

  private void add(AirFinding.Kind kind, AirRecord.Board board, long round, String detail) {
    found.add(new AirFinding(kind, board.device(), board.node(), round, detail));
  }
}
