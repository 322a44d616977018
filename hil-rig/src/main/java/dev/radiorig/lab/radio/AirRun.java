package dev.radiorig.lab.radio;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.air.AirRecord;
import dev.radiorig.input.Documents;
import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AirReply;
import dev.radiorig.wire.AirRequest;
import dev.radiorig.wire.JournalEntry;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run on the boards' own radios. It goes by their progress and not by the wall's clock, since
 * simulated boards may be far slower than real ones.
 */
public final class AirRun {
  private static final Duration POLL = Duration.ofMillis(100);

  /** The rig disarms a node that never gets the clock. This is for one whose rig is gone. */
  private static final int WAIT_MILLIS = 3_600_000;

  /** A slow simulator may need the time of this many slots to play one. */
  private static final int SLOTS_OF_PATIENCE = 100;

  private final DeviceClient client;
  private final Duration timeout;
  private final Reservation reservation;
  private final Graph graph;
  private final AirPlan plan;
  private final Feedback feedback;
  private final int tag;
  private final List<Board> boards = new ArrayList<>();

  /** What is known of one board so far. */
  private static final class Board {
    final Address address;
    List<String> kinds = List.of();
    AirReply.@Nullable Status status;
    @Nullable List<JournalEntry> journal;
    @Nullable List<SourceMessage> holding;
    @Nullable String trouble;

    Board(Address address) {
      this.address = address;
    }

    boolean is(String state) {
      return status != null && status.is(state);
    }

    int number(Function<AirReply.Progress, @Nullable Integer> part) {
      return status == null ? 0 : requireNonNullElse(part.apply(status.progress()), 0);
    }
  }

  /** Every node must be on a board of the reservation, and flashed. */
  public AirRun(Reservation reservation, AirPlan plan, Feedback feedback) {
    this.reservation = reservation;
    this.plan = plan;
    this.feedback = feedback;
    client = reservation.client();
    timeout = reservation.binding().timeout();
    graph = reservation.experiment().graph();
    tag = BoardRadios.tagOf(reservation.binding().run());
    for (int node = 0; node < graph.size(); node++) {
      boards.add(new Board(requireNonNull(reservation.devices().get(node))));
    }
  }

  /**
   * Plays to the end, or until a board is lost. {@link #record} is truthful also if this throws.
   */
  public void play() {
    arm(IntStream.range(0, boards.size()).filter(node -> node != plan.starter()));
    arm(IntStream.of(plan.starter()));
    try {
      awaitEnd();
    } catch (LabException e) {
      throw new LabException(
          e.getMessage() + (latestRound() > 0 ? "; the boards were in round " + latestRound() : ""),
          e);
    }
    ask("disarm", new AirRequest.Disarm(), board -> !board.is(AirReply.Status.ENDED));
    readJournals();
    Map<Address, Reply> holdings = gather("collect", board -> true, board -> new AirRequest.Held());
    forEachAnswer(
        holdings, "collect", Reply.Holding.class, (board, held) -> board.holding = held.messages());
  }

  private void arm(IntStream nodes) {
    Map<Address, Integer> chosen = new LinkedHashMap<>();
    nodes.forEach(node -> chosen.put(boards.get(node).address, node));
    client
        .ask("arm", chosen.keySet(), address -> armingOf(requireNonNull(chosen.get(address))))
        .forEach(
            (address, reply) -> {
              if (reply instanceof Reply.Refused refused && refused.is(Reply.Refused.UNSUPPORTED)) {
                throw new InputException(
                    "device "
                        + address
                        + " cannot go on the air so: "
                        + Text.excerpt(refused.detail(), 300));
              }
              boards.get(requireNonNull(chosen.get(address))).kinds =
                  requireNonNullElse(
                      DeviceClient.expect("arm", address, reply, AirReply.Armed.class).kinds(),
                      List.of());
            });
  }

  private Request armingOf(int node) {
    int seed =
        (int)
                Hashing.combine(
                    reservation.experiment().scenario().seed(), Hashing.of(graph.name(node)))
            >>> 1;
    return new AirRequest.Arm(
        tag, plan.tuning(), plan.slots(), node == plan.starter(), WAIT_MILLIS, seed, plan.kinds());
  }

  private void awaitEnd() {
    Duration patience = timeout.plusNanos(SLOTS_OF_PATIENCE * 1000 * plan.slots().slotMicros());
    Deadline stalled = Deadline.in(patience);
    long progress = Long.MIN_VALUE;
    // A board may catch a frame just after its answer, so one quiet look proves nothing.
    for (int quietLooks = 0; quietLooks < 2 && !isOverEarly(); ) {
      Deadline next = Deadline.in(POLL);
      ask("air", new AirRequest.Poll(), board -> !board.is(AirReply.Status.ENDED));
      quietLooks =
          boards.stream().anyMatch(board -> board.is(AirReply.Status.RUNNING)) ? 0 : quietLooks + 1;
      feedback.progress(
          "on the air: "
              + (latestRound() > 0
                  ? "round "
                      + Text.number(latestRound())
                      + "; the plan has "
                      + Text.number(plan.prediction().rounds())
                  : "before round 1"));
      long rounds =
          boards.stream().mapToLong(board -> board.number(AirReply.Progress::round)).sum();
      if (rounds != progress) {
        progress = rounds;
        stalled = Deadline.in(patience);
      } else if (stalled.hasPassed()) {
        throw new LabException(
            "air: no board has finished a round for " + Durations.format(patience));
      }
      if (quietLooks == 0) {
        next.await();
      }
    }
  }

  private boolean isOverEarly() {
    return boards.stream().anyMatch(board -> board.trouble != null)
        || boards.stream().mapToLong(board -> board.number(AirReply.Progress::held)).sum()
            >= plan.enoughHeld();
  }

  private int latestRound() {
    return boards.stream()
        .mapToInt(board -> board.number(AirReply.Progress::round))
        .max()
        .orElse(0);
  }

  /** Sends a request that is answered with a status. */
  private void ask(String phase, Request request, Predicate<Board> which) {
    forEachAnswer(
        gather(phase, which, board -> request),
        phase,
        AirReply.Status.class,
        (board, status) -> {
          if (Objects.equals(status.tag(), tag)) {
            board.status = status;
          } else {
            loseRun(board);
          }
        });
  }

  private void readJournals() {
    boards.stream()
        .filter(board -> board.trouble == null)
        .forEach(board -> board.journal = new ArrayList<>());
    Predicate<Board> unread =
        board ->
            board.trouble == null
                && requireNonNull(board.journal).size() < board.number(AirReply.Progress::entries);
    while (boards.stream().anyMatch(unread)) {
      feedback.progress(
          "reading the journals: "
              + Text.count(boards.stream().filter(unread).count(), "board")
              + " to go");
      Map<Address, Reply> parts =
          gather(
              "journal",
              unread,
              board ->
                  new AirRequest.ReadJournal(
                      requireNonNull(board.journal).size(),
                      BoardRadios.entriesPerReply(
                          requireNonNull(reservation.infos().get(board.address.device())))));
      forEachAnswer(
          parts,
          "journal",
          AirReply.Journal.class,
          (board, part) -> {
            if (part.from() != requireNonNull(board.journal).size()
                || !board.journal.addAll(part.entries())) {
              throw new LabException(
                  "journal: device "
                      + board.address
                      + " does not give the entries that it has announced");
            }
          });
    }
  }

  /** Asks those of the chosen boards that are not lost, and loses those that stay silent. */
  private Map<Address, Reply> gather(
      String phase, Predicate<Board> which, Function<Board, Request> request) {
    Map<Address, Board> asked = new LinkedHashMap<>();
    boards.stream()
        .filter(board -> board.trouble == null && which.test(board))
        .forEach(board -> asked.put(board.address, board));
    Map<Address, Reply> replies = new HashMap<>();
    client
        .gather(
            phase,
            asked.keySet(),
            address -> request.apply(requireNonNull(asked.get(address))),
            timeout)
        .forEach((address, answer) -> replies.put(address, answer.reply()));
    asked.values().stream()
        .filter(board -> !replies.containsKey(board.address))
        .forEach(board -> lose(board, client.describeSilence(board.address.device())));
    return replies;
  }

  private <R extends Reply> void forEachAnswer(
      Map<Address, Reply> replies, String phase, Class<R> type, BiConsumer<Board, R> taker) {
    for (Board board : boards) {
      Reply reply = replies.get(board.address);
      if (reply instanceof Reply.Refused refused && refused.is(Reply.Refused.LOST)) {
        loseRun(board);
      } else if (reply != null) {
        taker.accept(board, DeviceClient.expect(phase, board.address, reply, type));
      }
    }
  }

  private void loseRun(Board board) {
    String before = requireNonNull(reservation.infos().get(board.address.device())).instance();
    boolean isSameStart =
        before != null
            && client
                .gather("connect", List.of(board.address), address -> new Request.Hello(), timeout)
                .values()
                .stream()
                .anyMatch(
                    answer ->
                        answer.reply() instanceof Reply.Info info
                            && before.equals(info.instance()));
    lose(
        board,
        isSameStart ? "lost its lease, and with it its journal" : "rebooted, and lost its journal");
  }

  private void lose(Board board, String how) {
    int round = board.number(AirReply.Progress::round);
    board.trouble =
        how + "; it was last seen " + (round > 0 ? "in round " + round : "before round 1");
    board.journal = null;
  }

  public AirRecord record() {
    return new AirRecord(
        Documents.FORMAT,
        plan.tuning(),
        plan.slots(),
        plan.prediction(),
        IntStream.range(0, boards.size())
            .mapToObj(
                node -> {
                  Board board = boards.get(node);
                  return new AirRecord.Board(
                      graph.name(node),
                      board.address.toString(),
                      board.kinds,
                      board.status,
                      board.journal,
                      board.holding,
                      board.trouble);
                })
            .toList());
  }
}
