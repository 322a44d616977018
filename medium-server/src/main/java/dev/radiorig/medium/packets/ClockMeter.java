package dev.radiorig.medium.packets;

import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * Follows what nodes with their own clocks would do. A listener without the clock listens all the
 * time. With it, it listens for one guard, and to the end of any frame that begins then.
 */
public final class ClockMeter {
  private static final int NONE = -1;

  private final Graph graph;
  private final long slotMicros;
  private final long guardMicros;

  /** By node; 0 until it has heard a frame. */
  private final long[] lastHeard;

  /** How much longer than a guard the frames that reached a node have kept it listening. */
  private final long[] framesMicros;

  /** What comes on top of that for a node that must first find the clock. */
  private final long[] searchMicros;

  /** By listener, the longest frame that reaches it in the current round. */
  private final long[] longestFrame;

  private final IntList reached = new IntList();
  private final BitSet transmitting = new BitSet();
  private int starter = NONE;
  private boolean needsLeadIn;
  private long longestSilence;
  private int silentNode;

  ClockMeter(Graph graph, PacketRules rules, Clocks clocks) {
    this.graph = graph;
    slotMicros = rules.roundMicros(0);
    guardMicros = clocks.guardMicros();
    lastHeard = new long[graph.size()];
    framesMicros = new long[graph.size()];
    searchMicros = new long[graph.size()];
    longestFrame = new long[graph.size()];
  }

  /** A node decides, at the end of a round, on something other than to listen. */
  public void acts(int node, long round) {
    if (lastHeard[node] > 0) {
      noteSilence(node, round + 1);
    } else if (starter == NONE) {
      starter = node;
    } else {
      needsLeadIn |= node != starter;
    }
  }

  /** Counts a round that the channel has resolved, before its nodes answer. */
  public void round(
      long round, IntList transmitters, IntToLongFunction frameMicros, Channel channel) {
    transmitting.clear();
    for (int i = 0; i < transmitters.size(); i++) {
      transmitting.set(transmitters.get(i));
    }
    for (int i = 0; i < transmitters.size(); i++) {
      int sender = transmitters.get(i);
      for (int j = 0; j < graph.degree(sender); j++) {
        int node = graph.neighbour(sender, j);
        if (!transmitting.get(node) && channel.isListening(node)) {
          reach(node, frameMicros.applyAsLong(sender));
        }
      }
    }
    for (int i = 0; i < channel.listeners().size(); i++) {
      reach(channel.listeners().get(i), frameMicros.applyAsLong(channel.senders().get(i)));
    }
    while (!reached.isEmpty()) {
      int node = reached.removeLast();
      framesMicros[node] += Math.max(0, longestFrame[node] - guardMicros / 2);
      if (channel.senderTo(node) != Channel.NOBODY) {
        hear(node, round);
      }
      longestFrame[node] = 0;
    }
  }

  private void reach(int node, long micros) {
    if (longestFrame[node] == 0) {
      reached.add(node);
    }
    longestFrame[node] = Math.max(longestFrame[node], Math.max(1, micros));
  }

  private void hear(int node, long round) {
    if (lastHeard[node] == 0) {
      searchMicros[node] =
          (round - 1) * slotMicros + longestFrame[node] - round * guardMicros - framesMicros[node];
    } else {
      noteSilence(node, round);
    }
    lastHeard[node] = round;
  }

  private void noteSilence(int node, long round) {
    if (round - lastHeard[node] > longestSilence) {
      longestSilence = round - lastHeard[node];
      silentNode = node;
    }
  }

  ClockUse finish(IntToLongFunction lastRound) {
    long[] beyond = new long[graph.size()];
    Arrays.setAll(
        beyond,
        node -> {
          if (needsLeadIn || node == starter) {
            return framesMicros[node];
          }
          return lastHeard[node] == 0
              ? lastRound.applyAsLong(node) * (slotMicros - guardMicros)
              : framesMicros[node] + searchMicros[node];
        });
    return new ClockUse(beyond, Math.max(0, starter), needsLeadIn, longestSilence, silentNode);
  }
}
