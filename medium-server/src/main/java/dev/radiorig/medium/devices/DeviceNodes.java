package dev.radiorig.medium.devices;

import java.util.Set;
import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.medium.rounds.ProgramFailure;
import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Reception;
import dev.radiorig.support.Clock;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireAction;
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

/** Each of the run's messages, as a device would name it. */
private final Set<Reply.Recovered> truth;
  private final IntFunction<NodeProgram> factory;
  private final Consumer<Event> events;
  private final Dispatcher dispatcher;
  private final Mailbox mailbox;
  private final @Nullable DeviceExchange[] exchanges;
  private final Map<Address, DeviceExchange> exchangesByAddress = new HashMap<>();
  private final Map<String, Latencies> roundTrips = new TreeMap<>();
  private final List<DeviceExchange> asked = new ArrayList<>();
  private final @Nullable PauseMeter pauses;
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
truth = table.messages().stream().map(Reply.Recovered::of).collect(Collectors.toSet());
    this.factory = factory;
    this.dispatcher = dispatcher;
    this.events = events;
    exchanges = new DeviceExchange[graph.size()];
    binding
        .addresses()
        .forEach(
            (node, address) -> {
              DeviceExchange exchange = new DeviceExchange(node, address);
              exchanges[node] = exchange;
              exchangesByAddress.put(address, exchange);
            });
    mailbox = dispatcher.openMailbox();
    pauses = Boolean.TRUE.equals(binding.timed()) ? PauseMeter.started() : null;
  }

  @Override
  public boolean hosts(int node) {
    return exchanges[node] != null;
  }

  @Override
  public void ask(int node, long askedRound, Reception heard) {
    round = askedRound;
    ask(requireNonNull(exchanges[node]), new DeviceExchange.Input(round, heard, false));
  }

  private void ask(DeviceExchange exchange, DeviceExchange.Input input) {
    runStandIn(exchange, () -> exchange.tell(input));
    if (!exchange.isTakenOver()) {
      exchange.awaited = true;
      asked.add(exchange);
      unanswered++;
      send(exchange);
    }
  }

  private void send(DeviceExchange exchange) {
    dispatcher.queue(exchange.address, exchange.seq(), exchange.request(table, binding.start()));
  }

  @Override
  public void closeRound(long closingRound) {
    round = closingRound;
    try {
      dispatcher.flushRound(round);
    } catch (LabException tooLarge) {
      throw new LabException("round " + round + ": " + tooLarge.getMessage(), tooLarge);
    }
    awaitAnswers(round == 0 ? "start" : "round " + round);
  }

  @Override
  public Answer answer(int node) {
    return requireNonNull(requireNonNull(exchanges[node]).answer);
  }

  @Override
  public Map<Integer, MessageSet> collect() {
    exchangesByAddress
        .values()
        .forEach(
            exchange -> ask(exchange, new DeviceExchange.Input(round, Reception.SILENCE, true)));
    dispatcher.flush();
    awaitAnswers("collect");
    return exchangesByAddress.values().stream()
        .collect(Collectors.toMap(exchange -> exchange.node, exchange -> exchange.holding));
  }

  private void awaitAnswers(String phase) {
    if (unanswered == 0) {
      return;
    }
    List<String> devices = asked.stream().map(exchange -> exchange.address.device()).toList();
    asked.forEach(
        exchange -> exchange.sentNanos = dispatcher.lastSentNanos(exchange.address.device()));
    RetryTimer timer =
        new RetryTimer(
            Clock.SYSTEM, binding.timeout(), dispatcher.switchboard().expectedAnswerTime(devices));
    if (!timer.await(
        () -> unanswered == 0, this::receive, () -> askAgain(timer.isWorthMentioning()))) {
      awaited().forEach(exchange -> giveUp(exchange, phase));
    }
    asked.clear();
  }

  /** Waits for one piece of news, and says whether it brought the round closer to its end. */
  private boolean receive(Deadline deadline) {
    Inbound news = mailbox.pollMailOrComeback(deadline);
    if (news instanceof Inbound.LinkChange comeback) {
      // The wait before the next repeat may have grown long while it was away.
      awaited().stream()
          .filter(exchange -> exchange.address.device().equals(comeback.device()))
          .forEach(this::send);
    }
    boolean closer = news instanceof Inbound.Mail mail && take(mail);
    if (news == null || mailbox.isEmpty()) {
      dispatcher.flush();
    }
    return closer;
  }

  private List<DeviceExchange> awaited() {
    return asked.stream().filter(exchange -> exchange.awaited).toList();
  }

  private void askAgain(boolean mention) {
    List<DeviceExchange> late = awaited();
    VerboseLog.line(() -> "round " + round + ": asking again, " + Text.count(late.size(), "node"));
    late.forEach(this::send);
    dispatcher.flush();
    late.stream()
        .map(exchange -> exchange.address.device())
        .distinct()
        .forEach(device -> incident(device, "late", "no answer yet; asked again"));
    if (mention) {
      events.accept(
          new Event.Waiting(
              round, late.stream().map(exchange -> exchange.address.device()).distinct().toList()));
    }
  }

  /** Handles a reply, and says whether it brought the round closer to its end. */
  private boolean take(Inbound.Mail mail) {
    Envelope envelope = mail.envelope();
    DeviceExchange exchange = exchangesByAddress.get(new Address(mail.device(), envelope.slot()));
    if (exchange == null || envelope.seq() > exchange.seq()) {
      return reject(mail.device(), "it answered a request that was never made");
    }
    if (!exchange.awaited || envelope.seq() < exchange.seq()) {
      incident(mail.device(), "duplicate", "a repeated or overtaken reply was ignored");
      return false;
    }
    DeviceExchange.Input input = exchange.current();
    if (envelope.body() instanceof Reply.Refused refused) {
      return takeRefusal(exchange, refused);
    }
    if (envelope.body() instanceof Reply.Holding holding && input.collect()) {
      exchange.holding = table.pack(holding.messages());
      measure(exchange, mail);
      return settle(exchange);
    }
    if (!(envelope.body() instanceof Reply.Next next) || input.collect()) {
      return reject(mail.device(), "it gave the wrong type of reply");
    }
    if (next.round() != input.round()) {
      return reject(
          mail.device(),
          "it answered for round " + next.round() + " when asked about round " + input.round());
    }
    return exchange.isReplaying()
        ? continueReplay(exchange)
        : takeAction(exchange, next, measure(exchange, mail));
  }

  /**
   * Notes how long the answer took, and returns the microseconds of that for which the medium ran.
   */
  private long measure(DeviceExchange exchange, Inbound.Mail answer) {
    long nanos = answer.nanoTime() - exchange.sentNanos;
    dispatcher.switchboard().noteRoundTrip(answer.device(), nanos);
    roundTrips.computeIfAbsent(answer.device(), device -> new Latencies()).add(nanos);
    return (nanos
            - (pauses == null ? 0 : pauses.pausedBetween(exchange.sentNanos, answer.nanoTime())))
        / 1000;
  }

  private boolean takeAction(DeviceExchange exchange, Reply.Next next, long micros) {
    exchange.answer = new Answer(next.action().toAction(table), next.held(), exchange.countRight(next, truth));
    Request.Tick tick = Request.Tick.of(round, exchange.current().heard(), table);
    events.accept(
        new Event.DeviceStep(
            exchange.node,
            round,
            tick.heard(),
            tick.noise(),
            WireAction.of(exchange.answer.action(), table),
            next.held(),
            micros,
            next.micros()));
    return settle(exchange);
  }

  private boolean continueReplay(DeviceExchange exchange) {
    boolean further = exchange.advanceReplay();
    send(exchange);
    return further;
  }

  private boolean takeRefusal(DeviceExchange exchange, Reply.Refused refused) {
    String detail = Text.excerpt(refused.detail(), 1_000);
    String where = graph.name(exchange.node) + " (device " + exchange.address + ")";
    mailbox.noteTrouble(exchange.address.device(), detail);
    switch (refused.code()) {
      case Reply.Refused.LOST -> {
        incident(
            exchange.address.device(), "replay", "it lost its state, so its inputs are replayed");
        boolean first = exchange.replayFromStart();
        send(exchange);
        return first;
      }
      // The rig renews the lease in a moment, and the request is repeated.
      case Reply.Refused.UNLEASED -> incident(exchange.address.device(), "unleased", detail);
      // Likewise the rig flashes the device again.
      case Reply.Refused.STORE ->
          incident(exchange.address.device(), "reflash", detail + ", so it is flashed again");
      case Reply.Refused.THREW ->
          throw ProgramFailure.threw(where, exchange.current().round(), detail);
      case Reply.Refused.EXITED -> {
        if (!binding.takeover()) {
          throw ProgramFailure.crashed(where, round, detail);
        }
        takeOver(exchange, describe(exchange) + " crashed: " + detail);
      }
      default ->
          throw new LabException(
              "round " + round + ": " + describe(exchange) + " cannot run: " + detail);
    }
    return false;
  }

  private boolean settle(DeviceExchange exchange) {
    exchange.awaited = false;
    unanswered--;
    return true;
  }

  private boolean reject(String device, String problem) {
    mailbox.noteTrouble(device, problem);
    incident(device, "protocol", problem);
    return false;
  }

  private void giveUp(DeviceExchange exchange, String phase) {
    String problem =
        describe(exchange)
            + " "
            + mailbox.describeSilence(exchange.address.device(), binding.timeout(), null);
    if (!binding.takeover()) {
      throw new LabException(phase + ": " + problem);
    }
    takeOver(exchange, problem);
  }

  private void takeOver(DeviceExchange exchange, String problem) {
    events.accept(new Event.Takeover(exchange.node, round));
    incident(exchange.address.device(), "takeover", problem + "; a virtual node took over");
    runStandIn(exchange, () -> exchange.takeOver(factory.apply(exchange.node)));
    settle(exchange);
  }

  private void runStandIn(DeviceExchange exchange, Runnable work) {
    try {
      work.run();
    } catch (Throwable e) {
      throw ProgramFailure.of(graph.name(exchange.node), round, e);
    }
  }

  private String describe(DeviceExchange exchange) {
    return "device " + exchange.address + " (node " + graph.name(exchange.node) + ")";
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
    if (pauses != null) {
      pauses.close();
    }
  }
}
