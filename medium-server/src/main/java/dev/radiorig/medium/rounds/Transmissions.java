package dev.radiorig.medium.rounds;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.packets.AirMeter;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.radio.OnAir;
import dev.radiorig.node.Message;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Reception;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The transmissions of the current round, and those that nodes have decided on for the next. */
final class Transmissions implements OnAir {
  private static final class Round {
    final IntList transmitters = new IntList();

    /** As they were sent, in the order of the transmitters. */
    final List<Message> messages = new ArrayList<>();

    /** By node, one object for all who hear it. */
    final Reception.@Nullable Heard[] receptions;

    Round(int nodeCount) {
      receptions = new Reception.Heard[nodeCount];
    }

    void add(int node, Message message) {
      transmitters.add(node);
      messages.add(message);
      receptions[node] = new Reception.Heard(message.asHeard());
    }

    void clear() {
      while (!transmitters.isEmpty()) {
        receptions[transmitters.removeLast()] = null;
      }
      messages.clear();
    }
  }

  private record Content(Message message, long payloadFingerprint) {}

  private final Graph graph;
  private final SourceTable table;
  private final @Nullable AirMeter meter;

  /** By node, the size of its current message; empty without a meter. */
  private final long[] bytes;

  private Round now;
  private Round next;

  Transmissions(Graph graph, SourceTable table, @Nullable AirMeter meter) {
    this.graph = graph;
    this.table = table;
    this.meter = meter;
    bytes = new long[meter == null ? 0 : graph.size()];
    now = new Round(graph.size());
    next = new Round(graph.size());
  }

  void sendNext(int node, Message message) {
    next.add(node, message);
  }

  boolean isNextSilent() {
    return next.transmitters.isEmpty();
  }

  /** Makes the next round the current one. */
  void turn() {
    Round spent = now;
    now = next;
    next = spent;
    next.clear();
  }

  /** Withdraws a node's transmission in the current round, if it has one. */
  void withdraw(int node) {
    int[] transmitters = now.transmitters.toArray();
    List<Message> messages = List.copyOf(now.messages);
    now.clear();
    for (int i = 0; i < transmitters.length; i++) {
      if (transmitters[i] != node) {
        now.add(transmitters[i], messages.get(i));
      }
    }
  }

  /**
   * Puts the current round's messages into packets, if the run has any.
   *
   * @throws ProgramFailure if one does not fit
   */
  void pack(long round) {
    if (meter == null) {
      return;
    }
    IntList transmitters = now.transmitters;
    for (int i = 0; i < transmitters.size(); i++) {
      int node = transmitters.get(i);
      bytes[node] = meter.measure(messageAt(i));
      if (!meter.rules().allows(bytes[node])) {
        throw ProgramFailure.tooLarge(graph.name(node), round, bytes[node], meter.rules());
      }
    }
    for (int i = 0; i < transmitters.size(); i++) {
      meter.transmit(transmitters.get(i), bytes[transmitters.get(i)]);
    }
  }

  boolean isEmpty() {
    return now.transmitters.isEmpty();
  }

  IntList transmitters() {
    return now.transmitters;
  }

  /** The message of the transmitter at an index. */
  Message messageAt(int index) {
    return now.messages.get(index);
  }

  /** The size of each transmitter's message; null in a run without packets. */
  long @Nullable [] sizes() {
    if (meter == null) {
      return null;
    }
    long[] sizes = new long[now.transmitters.size()];
    Arrays.setAll(sizes, index -> bytes[now.transmitters.get(index)]);
    return sizes;
  }

  /** How long a transmitter's message is on the air. */
  long microsOf(int transmitter) {
    return requireNonNull(meter).rules().airMicros(bytes[transmitter]);
  }

  Reception.Heard receptionFrom(int transmitter) {
    return requireNonNull(now.receptions[transmitter]);
  }

  @Override
  public long packets(int sender) {
    return meter == null ? 1 : meter.rules().packets(bytes[sender]);
  }

  @Override
  public Object content(int sender) {
    Message message = receptionFrom(sender).message();
    return new Content(message, table.fingerprint(message.payload()));
  }
}
