package dev.radiorig.air;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AirReply;
import dev.radiorig.wire.JournalEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Compares each board's journal with what its twin did on the same journals.
 *
 * <p>A board that departs from its twin sends its neighbours what their twins never get. So each
 * board is compared only up to the first frame that it heard and its twin could not.
 */
public final class TwinComparison {
  /** Where a board first did otherwise than its twin. */
  public record Difference(int node, long round, String expected, String actual) {}

  private final Journals journals;
  private final Outcome twins;
  private final SourceTable table;
  private final long[] comparableUntil;
  private final Set<List<Long>> twinsHeard;
  private final List<Difference> differences = new ArrayList<>();

  /**
   * Compares all boards.
   *
   * @param twinsHeard each reception of the twins, as the listener and the round
   * @param twinsStartLate whether a twin can begin in a later round, as its board did
   */
  public TwinComparison(
      Journals journals,
      Outcome twins,
      Set<List<Long>> twinsHeard,
      boolean twinsStartLate,
      SourceTable table) {
    this.journals = journals;
    this.twins = twins;
    this.twinsHeard = twinsHeard;
    this.table = table;
    List<AirRecord.Board> boards = journals.record().boards();
    comparableUntil = new long[boards.size()];
    Arrays.setAll(
        comparableUntil,
        node -> {
          Integer full = boards.get(node).last().progress().journalFullRound();
          return !twinsStartLate && journals.firstRoundOf(node) > 1
              ? 0
              : full != null ? full - 1 : Long.MAX_VALUE;
        });
    journals
        .hearings()
        .filter(hearing -> !journals.twinsAgreeWith(hearing) && hearing.round() <= lastPlayed())
        .forEach(
            hearing ->
                comparableUntil[hearing.listener()] =
                    Math.min(comparableUntil[hearing.listener()], hearing.round() - 1L));
    Arrays.setAll(
        comparableUntil,
        node -> comparableUntil[node] >= lastPlayed() ? Long.MAX_VALUE : comparableUntil[node]);
    for (int node = 0; node < boards.size(); node++) {
      compare(node, boards.get(node)).ifPresent(differences::add);
    }
    differences.sort(Comparator.comparingLong(Difference::round));
  }

  /**
   * Twins that have delivered, or that threw, are played no further, while their boards went on.
   */
  private long lastPlayed() {
    Ending ending = twins.statistics().ending();
    return ending == Ending.DELIVERED || ending == Ending.THREW
        ? twins.statistics().rounds()
        : Long.MAX_VALUE;
  }

  private Optional<Difference> compare(int node, AirRecord.Board board) {
    long until = Math.min(comparableUntil[node], lastPlayed());
    Optional<Difference> first =
        Stream.of(inJournal(node, board), unsent(node, board), atEnd(node, board))
            .flatMap(Optional::stream)
            .min(Comparator.comparingLong(Difference::round));
    return first
        .filter(found -> found.round() <= until)
        .or(() -> until == Long.MAX_VALUE ? inHolding(node, board) : Optional.empty());
  }

  private Optional<Difference> inJournal(int node, AirRecord.Board board) {
    for (JournalEntry entry : board.entries()) {
      Journals.Sent wanted = journals.sentByTwinOf(node).get((long) entry.round());
      if (entry.event() == JournalEntry.SENT
          && (wanted == null || wanted.checksum() != entry.value())) {
        return Optional.of(
            new Difference(
                node,
                entry.round(),
                actionOfTwin(node, entry.round()),
                wanted == null ? "transmit" : "a packet of other content"));
      }
      if (entry.event() == JournalEntry.HEARD
          && !twinsHeard.contains(List.of((long) node, (long) entry.round()))) {
        return Optional.of(
            new Difference(
                node,
                entry.round(),
                wanted != null || hasStopped(node, entry.round())
                    ? actionOfTwin(node, entry.round())
                    : "sleep",
                "listen"));
      }
    }
    return Optional.empty();
  }

  /** A round that the board missed excuses it. */
  private Optional<Difference> unsent(int node, AirRecord.Board board) {
    Set<Long> noted =
        board.entries().stream().map(entry -> (long) entry.round()).collect(Collectors.toSet());
    return journals.sentByTwinOf(node).headMap((long) board.round(), true).keySet().stream()
        .filter(round -> !noted.contains(round))
        .findFirst()
        .map(round -> new Difference(node, round, actionOfTwin(node, round), "no transmission"));
  }

  private Optional<Difference> atEnd(int node, AirRecord.Board board) {
    AirReply.End end = board.last().ending();
    long next = board.round() + 1L;
    long twinStopped = twins.statistics().stoppedRound()[node];
    if (twinStopped != RunStatistics.RUNNING && twinStopped < board.round()) {
      return Optional.of(new Difference(node, twinStopped + 1, "stop", "a node that went on"));
    }
    if (end.isFailure()) {
      return Optional.of(
          new Difference(
              node,
              next,
              actionOfTwin(node, next),
              "a failure: " + Text.excerpt(requireNonNullElse(end.detail(), "no reason"), 300)));
    }
    return AirReply.End.STOPPED.equals(end.cause()) && twinStopped != board.round()
        ? Optional.of(new Difference(node, next, actionOfTwin(node, next), "stop"))
        : Optional.empty();
  }

  private Optional<Difference> inHolding(int node, AirRecord.Board board) {
    MessageSet wanted = twins.holdings().get(node);
    MessageSet reported = table.pack(requireNonNull(board.holding()));
    return wanted.equals(reported)
        ? Optional.empty()
        : Optional.of(
            new Difference(
                node,
                board.round(),
                "to collect " + wanted,
                reported + (wanted.size() == reported.size() ? " of other content" : "")));
  }

  private boolean hasStopped(int node, long round) {
    long stopped = twins.statistics().stoppedRound()[node];
    return stopped != RunStatistics.RUNNING && stopped < round;
  }

  private String actionOfTwin(int node, long round) {
    Journals.Sent sent = journals.sentByTwinOf(node).get(round);
    if (sent != null) {
      return "transmit " + Text.excerpt(sent.message().toString(), 160);
    }
    return hasStopped(node, round) ? "stop" : "listen or sleep";
  }

  /** In the order of their rounds. */
  public List<Difference> differences() {
    return differences;
  }

  /** Whether a board was compared with its twin to the end. */
  public boolean isWhole(int node) {
    return comparableUntil[node] == Long.MAX_VALUE;
  }

  /** The first round in which the twins no longer show what the boards did. */
  public OptionalLong partsInRound() {
    return LongStream.concat(
            differences.stream().mapToLong(Difference::round),
            Arrays.stream(comparableUntil)
                .filter(round -> round != Long.MAX_VALUE)
                .map(round -> round + 1))
        .min();
  }
}
