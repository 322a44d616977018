package dev.radiorig.medium.rounds;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.radio.IntList;
import dev.radiorig.node.Message;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The transmissions of one round. */
final class Air {
  private final IntList transmitters = new IntList();
  private final @Nullable Message[] messages;

  Air(int nodeCount) {
    messages = new Message[nodeCount];
  }

  void add(int node, Message message) {
    transmitters.add(node);
    messages[node] = message;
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
    return requireNonNull(messages[transmitter]);
  }
}
