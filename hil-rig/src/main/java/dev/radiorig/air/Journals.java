package dev.radiorig.air;

import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.radio.RecordedAir;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.SourceTable;
import dev.radiorig.wire.JournalEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** The boards' journals side by side, as a radio: who sent, and who heard whom, in each round. */
public final class Journals implements RecordedAir {
  /** What a twin transmitted. */
  record Sent(Message message, long checksum) {}

  /** A frame that a board heard. */
  record Hearing(int listener, int round, long checksum, int sender) {}

  private static final Round SILENCE = new Round(new int[0], new int[0], new int[0]);

  private final AirRecord record;
  private final Graph graph;
  private final SourceTable table;

  /** By round, and then by node, the checksum of what its board sent. */
  private final Map<Integer, Map<Integer, Long>> boardsSent = new HashMap<>();

  /** Each as its sender and its listener. */
  private final Set<List<Integer>> certainLinks = new HashSet<>();

  private final NavigableMap<Integer, List<Hearing>> hearings = new TreeMap<>();
  private final List<NavigableMap<Long, Sent>> twinsSent = new ArrayList<>();

  public Journals(AirRecord record, Graph graph, SourceTable table) {
    this.record = record;
    this.graph = graph;
    this.table = table;
    forEach(
        JournalEntry.SENT,
        (entry, node) ->
            boardsSent
                .computeIfAbsent(entry.round(), round -> new TreeMap<>())
                .put(node, entry.value()));
    forEach(
        JournalEntry.HEARD,
        (entry, node) -> {
          List<Integer> senders = possibleSenders(entry);
          if (senders.size() == 1) {
            certainLinks.add(List.of(senders.get(0), node));
          }
        });
    forEach(
        JournalEntry.HEARD,
        (entry, node) ->
            hearings
                .computeIfAbsent(entry.round(), round -> new ArrayList<>())
                .add(new Hearing(node, entry.round(), entry.value(), senderOf(entry, node))));
    record.boards().forEach(board -> twinsSent.add(new TreeMap<>()));
  }

  private void forEach(char event, ObjIntConsumer<JournalEntry> visitor) {
    for (int node = 0; node < graph.size(); node++) {
      for (JournalEntry entry : record.boards().get(node).entries()) {
        if (entry.event() == event) {
          visitor.accept(entry, node);
        }
      }
    }
  }

  private List<Integer> possibleSenders(JournalEntry heard) {
    return boardsSent.getOrDefault(heard.round(), Map.of()).entrySet().stream()
        .filter(sent -> sent.getValue() == heard.value())
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * Several boards may send the same bytes. The likeliest is then a planned neighbour, and next one
   * that was heard beyond doubt before or after.
   */
  private int senderOf(JournalEntry heard, int listener) {
    return possibleSenders(heard).stream()
        .min(
            Comparator.comparing((Integer sender) -> !graph.areNeighbours(sender, listener))
                .thenComparing(sender -> !certainLinks.contains(List.of(sender, listener))))
        .orElse(Channel.NOBODY);
  }

  @Override
  public Round during(long round, IntList transmitters, IntFunction<Message> messages) {
    for (int node : transmitters.toArray()) {
      Message message = messages.apply(node);
      twinsSent
          .get(node)
          .put(
              round,
              new Sent(
                  message,
                  AirPackets.checksum(
                      AirPackets.encode(message, record.boards().get(node).kinds(), table))));
    }
    Map<Integer, Long> sent = boardsSent.getOrDefault((int) round, Map.of());
    List<Hearing> heard = hearings.getOrDefault((int) round, List.of());
    return sent.isEmpty()
        ? SILENCE
        : new Round(
            sent.keySet().stream().mapToInt(Integer::intValue).toArray(),
            heard.stream().mapToInt(Hearing::listener).toArray(),
            heard.stream().mapToInt(Hearing::sender).toArray());
  }

  @Override
  public long firstRoundOf(int node) {
    Integer first = record.boards().get(node).last().progress().firstRound();
    return first == null ? Action.NEVER : first;
  }

  public AirRecord record() {
    return record;
  }

  /** In the order of their rounds. */
  Stream<Hearing> hearings() {
    return hearings.values().stream().flatMap(List::stream);
  }

  /** By round, as far as the twins have been played. */
  NavigableMap<Long, Sent> sentByTwinOf(int node) {
    return twinsSent.get(node);
  }

  /** Whether a board heard just what a twin sent. */
  boolean twinsAgreeWith(Hearing hearing) {
    Sent sent =
        hearing.sender() == Channel.NOBODY
            ? null
            : twinsSent.get(hearing.sender()).get((long) hearing.round());
    return sent != null && sent.checksum() == hearing.checksum();
  }
}
