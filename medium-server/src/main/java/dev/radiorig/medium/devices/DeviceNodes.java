package dev.radiorig.medium.devices;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.medium.rounds.ProgramFailure;
import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.WireMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Closes each round with a barrier over the devices that are due. Requests are repeated until they
 * are answered and a device that lost its state is replayed, so a fault of the lab can delay a
 * round but not change it.
 */
public final class DeviceNodes implements RemoteNodes, AutoCloseable {
  private final Graph graph;
  private final Binding binding;
  private final SourceTable table;
  private final IntFunction<NodeProgram> factory;
  private final Consumer<Event> events;
  private final Dispatcher dispatcher;
  private final Mailbox mailbox;
  private final @Nullable Seat[] seats;
  private final Map<Address, Seat> seatsByAddress = new HashMap<>();
  private final Map<String, Latencies> roundTrips = new TreeMap<>();
  private final List<Seat> asked = new ArrayList<>();
  private int unanswered;
  private long round;

  /** Takes on the bound nodes; {@code factory} builds a stand-in if the binding allows one. */
  public DeviceNodes(
      Graph graph,
      Binding binding,
      SourceTable table,
      IntFunction<NodeProgram> factory,
      Dispatcher dispatcher,
      Consumer<Event> events) {
    this.graph = graph;
    this.binding = binding;
    this.table = table;
    this.factory = factory;
    this.dispatcher = dispatcher;
    this.events = events;
    seats = new Seat[graph.size()];
    binding
        .addresses()
        .forEach(
            (node, address) -> {
              Seat seat = new Seat(node, address);
              seats[node] = seat;
              seatsByAddress.put(address, seat);
            });
    mailbox = dispatcher.openMailbox();
  }

  @Override
  public boolean hosts(int node) {
    return seats[node] != null;
  }

  @Override
  public void ask(int node, long askedRound, @Nullable Message heard) {
    round = askedRound;
    ask(requireNonNull(seats[node]), new Seat.Input(round, heard, false));
  }

  private void ask(Seat seat, Seat.Input input) {
    runStandIn(seat, () -> seat.tell(input));
    if (!seat.isTakenOver()) {
      seat.awaited = true;
      asked.add(seat);
      unanswered++;
      send(seat);
      seat.sentNanos = System.nanoTime();
    }
  }

  private void send(Seat seat) {
    seat.sentNanos = 0;
    dispatcher.queue(seat.address, seat.seq(), seat.request(table));
  }

  @Override
  public void closeRound(long closingRound) {
    round = closingRound;
    dispatcher.flushRound(round);
    awaitAnswers(round == 0 ? "start" : "round " + round);
  }

  @Override
  public Answer answer(int node) {
    return requireNonNull(requireNonNull(seats[node]).answer);
  }

  @Override
  public Map<Integer, MessageSet> collect() {
    seatsByAddress.values().forEach(seat -> ask(seat, new Seat.Input(round, null, true)));
    dispatcher.flush();
    awaitAnswers("collect");
    return seatsByAddress.values().stream()
        .collect(Collectors.toMap(seat -> seat.node, seat -> seat.holding));
  }

  private void awaitAnswers(String phase) {
    if (unanswered == 0) {
      return;
    }
    Patience patience = new Patience(Duration.ofMillis(binding.timeoutMillis()));
    while (unanswered > 0) {
      Inbound.Mail mail = mailbox.poll(patience.nextDeadline());
      if (mail != null && take(mail)) {
        patience.progressed();
      } else if (patience.isExhausted()) {
        awaited().forEach(seat -> giveUp(seat, phase));
      } else if (patience.shouldRetry()) {
        askAgain(patience.isWorthMentioning());
      }
      if (mail == null || mailbox.isEmpty()) {
        dispatcher.flush();
      }
    }
    asked.clear();
  }

  private List<Seat> awaited() {
    return asked.stream().filter(seat -> seat.awaited).toList();
  }

  private void askAgain(boolean mention) {
    List<Seat> late = awaited();
    late.forEach(this::send);
    dispatcher.flush();
    late.stream()
        .map(seat -> seat.address.device())
        .distinct()
        .forEach(device -> incident(device, "late", "no answer yet; asked again"));
    if (mention) {
      events.accept(
          new Event.Waiting(
              round, late.stream().map(seat -> seat.address.device()).distinct().toList()));
    }
  }

  /** Handles a reply, and says whether it brought the round closer to its end. */
  private boolean take(Inbound.Mail mail) {
    Envelope envelope = mail.envelope();
    Seat seat = seatsByAddress.get(new Address(mail.device(), envelope.slot()));
    if (seat == null || envelope.seq() > seat.seq()) {
      return reject(mail.device(), "it answered a request that was never made");
    }
    if (!seat.awaited || envelope.seq() < seat.seq()) {
      incident(mail.device(), "duplicate", "a repeated or overtaken reply was ignored");
      return false;
    }
    Seat.Input input = seat.current();
    if (envelope.body() instanceof Reply.Refused refused) {
      return takeRefusal(seat, refused);
    }
    if (envelope.body() instanceof Reply.Holding holding && input.collect()) {
      seat.holding = table.pack(holding.messages());
      return settle(seat);
    }
    if (!(envelope.body() instanceof Reply.Next next) || input.collect()) {
      return reject(mail.device(), "it gave the wrong type of reply");
    }
    if (next.round() != input.round()) {
      return reject(
          mail.device(),
          "it answered for round " + next.round() + " when asked about round " + input.round());
    }
    return seat.isReplaying() ? continueReplay(seat) : takeAction(seat, input, next);
  }

  private boolean takeAction(Seat seat, Seat.Input input, Reply.Next next) {
    Message heard = input.heard();
    seat.answer = new Answer(next.action().toAction(table), next.held());
    events.accept(
        new Event.DeviceStep(
            seat.node,
            round,
            heard == null ? null : WireMessage.of(heard, table),
            next.action(),
            next.held()));
    return settle(seat);
  }

  private boolean continueReplay(Seat seat) {
    boolean further = seat.advanceReplay();
    send(seat);
    return further;
  }

  private boolean takeRefusal(Seat seat, Reply.Refused refused) {
    String detail = Text.excerpt(refused.detail(), 300);
    mailbox.noteTrouble(seat.address.device(), detail);
    switch (refused.code()) {
      case Reply.Refused.LOST -> {
        incident(seat.address.device(), "replay", "it lost its state, so its inputs are replayed");
        seat.replayFromStart();
        send(seat);
      }
      // The rig renews the lease in a moment, and the request is repeated.
      case Reply.Refused.UNLEASED -> incident(seat.address.device(), "unleased", detail);
      case Reply.Refused.THREW ->
          throw new ProgramFailure(
              graph.name(seat.node) + " (device " + seat.address + ")",
              seat.current().round(),
              detail);
      default ->
          throw new LabException(
              "round " + round + ": " + describe(seat) + " cannot run: " + detail);
    }
    return false;
  }

  private boolean settle(Seat seat) {
    if (seat.sentNanos != 0) {
      roundTrips
          .computeIfAbsent(seat.address.device(), device -> new Latencies())
          .add(System.nanoTime() - seat.sentNanos);
    }
    seat.awaited = false;
    unanswered--;
    return true;
  }

  private boolean reject(String device, String problem) {
    mailbox.noteTrouble(device, problem);
    incident(device, "protocol", problem);
    return false;
  }

  private void giveUp(Seat seat, String phase) {
    String problem =
        describe(seat)
            + " did not answer within "
            + Durations.format(Duration.ofMillis(binding.timeoutMillis()))
            + mailbox.troubleWith(seat.address.device());
    if (!binding.takeover()) {
      throw new LabException(phase + ": " + problem);
    }
    events.accept(new Event.Takeover(seat.node, round));
    incident(seat.address.device(), "takeover", problem + "; a virtual node took over");
    runStandIn(seat, () -> seat.takeOver(factory.apply(seat.node)));
    settle(seat);
  }

  private void runStandIn(Seat seat, Runnable work) {
    try {
      work.run();
    } catch (Throwable e) {
      throw new ProgramFailure(graph.name(seat.node), round, Causes.ofPlugin(e));
    }
  }

  private String describe(Seat seat) {
    return "device " + seat.address + " (node " + graph.name(seat.node) + ")";
  }

  private void incident(String device, String kind, String detail) {
    events.accept(new Event.Incident(round, device, kind, detail));
  }

  @Override
  public Map<String, Latencies.Summary> roundTrips() {
    Map<String, Latencies.Summary> summaries = new TreeMap<>();
    roundTrips.forEach((device, latencies) -> summaries.put(device, latencies.summary()));
    return summaries;
  }

  @Override
  public void close() {
    mailbox.close();
  }
}
