package dev.radiorig.medium.rounds;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.radio.IntList;
import dev.radiorig.node.Message;
import dev.radiorig.runtime.Reception;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The transmissions of one round. */
final class Air {
  private final IntList transmitters = new IntList();
  private final Reception.@Nullable Heard[] messages;

  Air(int nodeCount) {
    messages = new Reception.Heard[nodeCount];
  }

  void add(int node, Message message) {
    transmitters.add(node);
    messages[node] = new Reception.Heard(message);
  }

  /** Withdraws a node's transmission, if it has one. */
  void remove(int node) {
    int[] all = transmitters.toArray();
    transmitters.clear();
    Arrays.stream(all).filter(other -> other != node).forEach(transmitters::add);
    messages[node] = null;
  }

  void clear() {
    while (!transmitters.isEmpty()) {
      messages[transmitters.removeLast()] = null;
    }
  }

  boolean isEmpty() {
    return transmitters.isEmpty();
  }

  IntList transmitters() {
    return transmitters;
  }

  Message messageOf(int transmitter) {
    return receptionFrom(transmitter).message();
  }

  /** One object for all who hear it. */
  Reception.Heard receptionFrom(int transmitter) {
    return requireNonNull(messages[transmitter]);
  }
}
