package dev.radiorig.medium.rounds;

import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.packets.AirUse;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.LabException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the books of a run: the digest, the totals, each node's state, and the events for the
 * trace.
 */
final class Recorder {
  private static final Duration PROGRESS_PERIOD = Duration.ofMillis(200);

  private final boolean traced;
  private final Consumer<Event> events;
  private final ExecutionDigest digest;
  private final RunCounts counts;
  private final long[] stoppedRound;
  private final IntList learners = new IntList();
  private final SourceTable table;
  private @Nullable Message largest;
  private long largestWeight = -1;
  private final DeliveryCount delivery;
private final boolean readsMessages;
private final int sources;
private boolean isTrusting;
  private int running;
  private Deadline nextProgress = Deadline.in(PROGRESS_PERIOD);

  Recorder(Graph graph, SourceTable table, MediumSettings rules, Consumer<Event> events) {
    traced = rules.traced();

    this.table = table;
readsMessages = rules.allowsRawBytes();
sources = table.size();
    this.events = events;
    digest = new ExecutionDigest(graph, table, rules.allowsRawBytes());
    running = graph.size();
    counts = new RunCounts(running);
    stoppedRound = counts.stoppedRound();
    delivery = new DeliveryCount(rules.end(), counts, graph.size(), table.size());
  }

  boolean isRunning(int node) {
    return stoppedRound[node] == RunStatistics.RUNNING;
  }

  boolean allStopped() {
    return running == 0;
  }

  void stop(int node, long round) {
    stoppedRound[node] = round;
    running--;
  }

  /** The last round that a node has taken part in, in a run that has lasted so long. */
  long lastRoundOf(int node, long rounds) {
    return isRunning(node) ? rounds : stoppedRound[node];
  }

  boolean holdsEnough() {
    return delivery.isEnough();
  }

  void crash(int node) {
    delivery.crash(node);
  }

  /** A node that reads messages may hold wrong bytes, which lie in the table behind the true ones. */
int countRight(MessageSet held) {
return !readsMessages || table.size() == sources ? held.size() : table.positions(held).get(0, sources).cardinality();
}

/** A device has said how many messages it holds, and not which bytes. */
void takeOnTrust() { isTrusting = true; }

void holds(int node, long round, int count) {
    delivery.holds(node, round, count);
    if (counts.holds(node, round, count) && traced && round > 0) {
      learners.add(node);
    }
  }

  /** Records a round, once its nodes have answered. */
  void round(long round, Transmissions air, Channel channel, List<FaultEffect> faults) {
    counts.add(
        round,
        air.transmitters().size(),
        channel.listeners().size(),
        channel.collisions().size(),
        faults);
    if (!air.isEmpty()) {
      hash(round, air, channel);
    }
    List<FaultEffect> missed = channel.hasMisses() ? countMisses(round, channel) : null;
    if (traced && !(air.isEmpty() && faults.isEmpty())) {
      events.accept(toEvent(round, air, channel, faults, missed));
    }
    if (nextProgress.hasPassed()) {
      if (Thread.interrupted()) {
        throw LabException.interrupted();
      }
      events.accept(new Event.Progress(round));
      nextProgress = Deadline.in(PROGRESS_PERIOD);
    }
  }

  /** Returns them if they are to be traced. */
  private List<FaultEffect> countMisses(long round, Channel channel) {
    List<FaultEffect> missed = new ArrayList<>();
    channel.forEachMiss(
        (sender, listener, cause, interferer) -> {
          FaultEffect miss =
              new FaultEffect(
                  round,
                  cause.toString(),
                  listener,
                  sender,
                  true,
                  interferer == Channel.NOBODY ? null : interferer);
          counts.countLoss(miss);
          if (traced) {
            missed.add(miss);
          }
        });
    return missed;
  }

  private void noteTransmission(int node, Message message) {
    digest.transmission(node, message);
    counts.countTransmission(node, message.payload().size());
    long weight = weightOf(message);
    if (weight > largestWeight) {
      largest = message;
      largestWeight = weight;
    }
  }

  private static long weightOf(Message message) {
    return message.isRaw()
        ? message.dataLength()
        : (long) message.payload().size() << Integer.SIZE | message.valueCount();
  }

  private void hash(long round, Transmissions air, Channel channel) {
    IntList transmitters = air.transmitters();
    IntList listeners = channel.listeners();
    IntList collided = channel.collisions();
    for (int i = 0; i < transmitters.size(); i++) {
      noteTransmission(transmitters.get(i), air.messageAt(i));
    }
    for (int i = 0; i < listeners.size(); i++) {
      digest.reception(listeners.get(i), channel.senders().get(i));
    }
    for (int i = 0; i < collided.size(); i++) {
      digest.collision(collided.get(i));
    }
    digest.endRound(round);
  }

  private Event toEvent(
      long round,
      Transmissions air,
      Channel channel,
      List<FaultEffect> faults,
      @Nullable List<FaultEffect> missed) {
    int[] transmitters = air.transmitters().toArray();
    String[] kinds = new String[transmitters.length];
    Arrays.setAll(kinds, i -> air.messageAt(i).kind());

    int[] changed = learners.toArray();
    int[] held = Arrays.stream(changed).map(counts::held).toArray();
    learners.clear();
    return new Event.Round(
        round,
        transmitters,
        kinds,
        channel.listeners().toArray(),
        channel.senders().toArray(),
        channel.collisions().toArray(),
        changed,
        held,
        faults,
        missed,
        air.sizes());
  }

  RunStatistics statistics(
      Ending ending,
      @Nullable String problem,
      List<MessageSet> holdings,
      Latencies.@Nullable Summary lateness,
      Map<String, Latencies.Summary> roundTrips,
      @Nullable AirUse air) {
    return counts.statistics(
        ending,
        problem,
        digest.finish(stoppedRound, holdings),
        lateness,
        roundTrips,
        largest == null ? null : Costs.LargestMessage.of(largest, table), air, !isTrusting);
  }
}
