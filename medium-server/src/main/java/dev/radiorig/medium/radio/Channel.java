package dev.radiorig.medium.radio;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The collision rule: a listener hears a message when exactly one of its neighbours transmits. A
 * round costs as much as its transmitters have neighbours.
 */
public final class Channel {
  public static final int NOBODY = -1;

  private static final int SEVERAL = -2;
  private static final int DEAF = -3;

  private final Graph graph;
  private final @Nullable Interference interference;

  /** For each node, the neighbour that it hears, or one of the three constants. */
  private final int[] heard;

  private final IntList reached = new IntList();
  private final IntList listeners = new IntList();
  private final IntList senders = new IntList();
  private final IntList collisions = new IntList();

  public Channel(Graph graph, @Nullable Interference interference) {
    this.graph = graph;
    this.interference = interference;
    heard = new int[graph.size()];
    Arrays.fill(heard, NOBODY);
  }

  /** Takes a node off the air for good. */
  public void switchOff(int node) {
    heard[node] = DEAF;
  }

  /** Plays one round. The results hold until the next. */
  public void resolve(IntList transmitters) {
    for (int i = 0; i < listeners.size(); i++) {
      int listener = listeners.get(i);
      heard[listener] = Math.min(heard[listener], NOBODY);
    }
    reached.clear();
    listeners.clear();
    senders.clear();
    collisions.clear();
    mark(transmitters, DEAF);
    for (int i = 0; i < transmitters.size(); i++) {
      radiate(transmitters.get(i));
    }
    mark(transmitters, NOBODY);
    for (int i = 0; i < reached.size(); i++) {
      receive(reached.get(i));
    }
  }

  private void mark(IntList nodes, int state) {
    for (int i = 0; i < nodes.size(); i++) {
      heard[nodes.get(i)] = state;
    }
  }

  private void radiate(int sender) {
    int[] targets = graph.targets;
    for (int i = graph.starts[sender], end = graph.starts[sender + 1]; i < end; i++) {
      int listener = targets[i];
      int state = heard[listener];
      if (state == DEAF || (interference != null && !interference.carries(sender, listener))) {
        continue;
      }
      if (state == NOBODY) {
        heard[listener] = sender;
        reached.add(listener);
      } else {
        heard[listener] = SEVERAL;
      }
    }
  }

  private void receive(int listener) {
    if (heard[listener] == SEVERAL) {
      collisions.add(listener);
      heard[listener] = NOBODY;
    } else if (interference != null && interference.spoils(heard[listener], listener)) {
      heard[listener] = NOBODY;
    } else {
      listeners.add(listener);
      senders.add(heard[listener]);
    }
  }

  /** The nodes that heard a message. */
  public IntList listeners() {
    return listeners;
  }

  /** Whom each of the {@link #listeners} heard. */
  public IntList senders() {
    return senders;
  }

  /** The listeners with two or more transmitting neighbours. */
  public IntList collisions() {
    return collisions;
  }

  /** The neighbour that a node heard, unless it has been switched off since, or {@link #NOBODY}. */
  public int senderTo(int node) {
    return Math.max(heard[node], NOBODY);
  }
}
