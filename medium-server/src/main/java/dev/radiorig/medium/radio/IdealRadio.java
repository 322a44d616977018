package dev.radiorig.medium.radio;

import java.util.Arrays;

/**
 * The paper's radio: a listener hears a message when exactly one of its neighbours transmits. A
 * round costs as much as its transmitters have neighbours.
 */
public final class IdealRadio implements Radio {
  private static final int NOBODY = -1;
  private static final int SEVERAL = -2;

  private final Graph graph;
  private final int[] senderAt;
  private final IntList reached = new IntList();

  public IdealRadio(Graph graph) {
    this.graph = graph;
    senderAt = new int[graph.size()];
    Arrays.fill(senderAt, NOBODY);
  }

  @Override
  public void resolve(long round, IntList transmitters, Channel channel) {
    for (int i = 0; i < transmitters.size(); i++) {
      radiate(transmitters.get(i), channel);
    }
    for (int i = 0; i < reached.size(); i++) {
      int listener = reached.get(i);
      if (senderAt[listener] == SEVERAL) {
        channel.collide(listener);
      } else {
        channel.deliver(senderAt[listener], listener);
      }
      senderAt[listener] = NOBODY;
    }
    reached.clear();
  }

  private void radiate(int sender, Channel channel) {
    int[] targets = graph.targets;
    for (int i = graph.starts[sender], end = graph.starts[sender + 1]; i < end; i++) {
      int listener = targets[i];
      if (!channel.reaches(sender, listener)) {
        continue;
      }
      if (senderAt[listener] == NOBODY) {
        senderAt[listener] = sender;
        reached.add(listener);
      } else {
        senderAt[listener] = SEVERAL;
      }
    }
  }
}
