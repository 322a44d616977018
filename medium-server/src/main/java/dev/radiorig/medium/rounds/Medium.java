package dev.radiorig.medium.rounds;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.fault.Injector;
import dev.radiorig.medium.packets.AirMeter;
import dev.radiorig.medium.packets.ClockMeter;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.radio.RecordedAir;
import dev.radiorig.medium.radio.RecordedRadio;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.ContractViolation;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.runtime.Watchdog;
import dev.radiorig.support.LabException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plays one run. It visits only the nodes that transmit, hear something or stop waiting, and jumps
 * over rounds in which there are none, so cost follows radio activity.
 *
 * <p>Answers are applied in an order that depends only on the execution, never on which nodes are
 * remote or how fast they are.
 */
public final class Medium {
  private final Graph graph;
  private final MediumSettings rules;
  private final IntFunction<NodeProgram> factory;
  private final @Nullable RemoteNodes remote;
  private final @Nullable Injector injector;
  private final @Nullable Pacer pacer;
  private final Channel channel;
  private final Alarms alarms;
  private final Recorder recorder;

  /** Null for a remote node. */
  private final @Nullable NodeProgram[] programs;

  private final long[] lastVisit;
  private final IntList due = new IntList();
  private final IntPredicate heardNothing;
  private final Transmissions air;
  private final @Nullable AirMeter meter;
  private final @Nullable ClockMeter clocks;
  private final @Nullable RecordedAir recorded;
  private boolean anyHasSlept;
  private long round;

  /** The node whose program was called last. */
  private int stepping;

  /**
   * Prepares a run.
   *
   * @param table holds the run's source messages, and nothing else yet
   * @param factory builds the program of each node that is not remote
   */
  public Medium(
      Graph graph,
      SourceTable table,
      MediumSettings rules,
      IntFunction<NodeProgram> factory,
      @Nullable RemoteNodes remote,
      Consumer<Event> events) {
    this(graph, table, rules, factory, remote, null, events);
  }

  /** With {@code recorded}, that air stands in for the radio of the rules. */
  public Medium(
      Graph graph,
      SourceTable table,
      MediumSettings rules,
      IntFunction<NodeProgram> factory,
      @Nullable RemoteNodes remote,
      @Nullable RecordedAir recorded,
      Consumer<Event> events) {
    this.graph = graph;
    this.recorded = recorded;
    this.rules = rules;
    this.factory = factory;
    this.remote = remote;
    PacketRules packets = rules.messages().packets();
    meter = packets == null ? null : new AirMeter(packets, table, graph);
    clocks = meter == null ? null : meter.clocks();
    air = new Transmissions(graph, table, meter);
    injector =
        rules.scenario().faults().isEmpty() ? null : new Injector(graph, rules.scenario(), air);
    pacer = rules.paceNanos() == 0 ? null : new Pacer(rules.paceNanos());
    channel =
        recorded == null
            ? rules.openChannel(graph, air, injector)
            : new Channel(
                graph.size(),
                new RecordedRadio(graph, recorded, sender -> air.receptionFrom(sender).message()),
                null,
                false);
    heardNothing = node -> channel.senderTo(node) == Channel.NOBODY && !channel.isNoisy(node);
    alarms = new Alarms(graph.size());
    recorder = new Recorder(graph, table, rules, events);
    programs = new NodeProgram[graph.size()];
    lastVisit = new long[graph.size()];
  }

  /** Plays to the end. Failures of the lab and of programs are part of the outcome. */
  public Outcome run() {
    return run(Watchdog.NONE);
  }

  /** Plays to the end under a watchdog, for programs that may never return from a call. */
  public Outcome run(Watchdog watchdog) {
    try {
      return watchdog.supervise(this::playAndCollect);
    } catch (ContractViolation stuck) {
      return outcome(
          Ending.THREW,
          ProgramFailure.of(graph.name(stepping), round, stuck).getMessage(),
          List.of());
    } catch (ProgramFailure e) {
      return outcome(Ending.THREW, e.getMessage(), List.of());
    } catch (LabException e) {
      return outcome(Ending.LAB_ERROR, e.getMessage(), List.of());
    }
  }

  private Outcome playAndCollect() {
    IntStream.range(0, graph.size()).forEach(due::add);
    visitDueNodes();
    Ending ending = play();
    return outcome(ending, null, collect());
  }

  private Ending play() {
    for (long next = nextActiveRound();
        next != Action.NEVER && !recorder.holdsEnough();
        next = nextActiveRound()) {
      if (next > rules.roundLimit()) {
        return Ending.ROUND_LIMIT;
      }
      round = next;
      playRound();
    }
    if (pacer != null) {
      pacer.awaitEnd();
    }
    if (recorder.allStopped()) {
      return Ending.STOPPED;
    }
    return recorder.holdsEnough() ? Ending.DELIVERED : Ending.SILENT;
  }

  private long nextActiveRound() {
    // Flips are marked in round 1, also when they have left nobody to transmit.
    boolean marking = injector != null && injector.hasEffects() && !recorder.allStopped();
    long next = air.isNextSilent() && !marking ? alarms.nextRound() : round + 1;
    if (next == Action.NEVER) {
      return next;
    }
    if (pacer != null && next <= rules.roundLimit()) {
      return round + 1;
    }
    return injector == null ? next : Math.min(next, injector.nextCrashRound());
  }

  private void playRound() {
    air.turn();
    if (pacer != null) {
      pacer.awaitNextRound();
    }
    if (injector != null) {
      injector.beginRound(round, this::crash);
    }
    air.pack(round);
    channel.resolve(round, air.transmitters());
    if (clocks != null) {
      clocks.round(round, air.transmitters(), air::microsOf, channel);
    }
    due.clear();
    due.addAll(air.transmitters());
    due.addAll(channel.listeners());
    due.addAll(channel.noisy());
    alarms.ring(round, heardNothing, due);
    visitDueNodes();
    recorder.round(
        round,
        air,
        channel,
        injector == null ? List.of() : injector.takeEffects(air.transmitters()));
  }

  private boolean crash(int node) {
    boolean running = recorder.isRunning(node);
    if (running) {
      air.withdraw(node);
      stop(node, round - 1);
      recorder.crash(node);
    }
    return running;
  }

  private void visitDueNodes() {
    if (remote != null) {
      for (int i = 0; i < due.size(); i++) {
        int node = due.get(i);
        if (remote.hosts(node)) {
          remote.ask(node, round, heardBy(node));
        }
      }
      remote.closeRound(round);
    }
    for (int i = 0; i < due.size(); i++) {
      int node = due.get(i);
      if (remote != null && remote.hosts(node)) {
        RemoteNodes.Answer answer = remote.answer(node);
        recorder.holds(node, round, requireNonNullElse(answer.heldRight(), answer.held()));
if (answer.heldRight() == null && rules.allowsRawBytes()) { recorder.takeOnTrust(); }
        schedule(node, answer.action());
      } else {
        schedule(node, step(node));
      }
    }
  }

  private Reception heardBy(int node) {
    int sender = channel.senderTo(node);
    if (sender != Channel.NOBODY) {
      return air.receptionFrom(sender);
    }
    return channel.isNoisy(node) ? Reception.NOISE : Reception.SILENCE;
  }

  private Action step(int node) {
    long elapsed = round - lastVisit[node];
    lastVisit[node] = round;
    stepping = node;
    Reception heard = heardBy(node);
    try {
      NodeProgram program = programs[node];
      if (program == null) {
        program =
            recorded == null
                ? factory.apply(node)
                : new LateStart(factory.apply(node), recorded.firstRoundOf(node));
        programs[node] = program;
      }
      Action action = Steps.apply(program, elapsed, heard);
      recorder.holds(node, round, recorder.countRight(program.held()));
      return action;
    } catch (Throwable e) {
      throw ProgramFailure.of(graph.name(node), round, e);
    }
  }

  private void schedule(int node, Action action) {
    // A sleeper is called only when its sleep is over.
    if (anyHasSlept) {
      channel.switchOn(node);
    }
    // A node that stops before round 1 needs no clock.
    if (clocks != null
        && action.verb() != Action.Verb.LISTEN
        && (round > 0 || action.verb() != Action.Verb.STOP)) {
      clocks.acts(node, round);
    }
    long alarm =
        switch (action.verb()) {
          case LISTEN -> Steps.nextCall(round, action);
          case TRANSMIT -> {
            transmit(node, ((Action.Transmit) action).message());
            yield Action.NEVER;
          }
          case SLEEP -> sleep(node, Steps.nextCall(round, action));
          case STOP -> {
            stop(node, round);
            yield Action.NEVER;
          }
        };
    alarms.set(node, alarm);
  }

  private void transmit(int node, Message message) {
    if (message.isRaw() && !rules.allowsRawBytes()) {
      throw ProgramFailure.undeclaredRawBytes(graph.name(node), round);
    }
    air.sendNext(node, message);
  }

  private long sleep(int node, long lastRound) {
    anyHasSlept = true;
    channel.switchOff(node);
    if (meter != null) {
      meter.sleep(node, round, lastRound);
    }
    return lastRound;
  }

  private void stop(int node, long lastRound) {
    alarms.set(node, Action.NEVER);
    channel.switchOff(node);
    recorder.stop(node, lastRound);
  }

  private List<MessageSet> collect() {
    Map<Integer, MessageSet> reported = remote == null ? Map.of() : remote.collect();
    List<MessageSet> holdings = new ArrayList<>(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      NodeProgram program = programs[node];
      holdings.add(program == null ? requireNonNull(reported.get(node)) : heldBy(node, program));
    }
    return holdings;
  }

  private MessageSet heldBy(int node, NodeProgram program) {
    stepping = node;
    try {
      return program.held();
    } catch (Throwable e) {
      throw ProgramFailure.of(graph.name(node), round, e);
    }
  }

  private Outcome outcome(Ending ending, @Nullable String problem, List<MessageSet> holdings) {
    return new Outcome(
        recorder.statistics(
            ending,
            problem,
            holdings,
            pacer == null ? null : pacer.lateness(),
            remote == null ? Map.of() : remote.roundTrips(),
            meter == null
                ? null
                : meter.finish(
                    node ->
                        recorder.lastRoundOf(
                            node, ending == Ending.ROUND_LIMIT ? rules.roundLimit() : round))),
        holdings);
  }
}
