package dev.radiorig.labeling.scheme;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.network.graph.SearchTree;
import dev.radiorig.node.Label;
import dev.radiorig.support.Hashing;
import java.util.Arrays;

/**
 * A broadcast in which each node transmits at most once, and informs all its uninformed neighbours
 * when it does. Round by round, the nodes with the longest way behind their neighbours go first.
 */
final class WavePlan {
  /**
   * How to weigh the candidates.
   *
   * @param baseBits a neighbour counts as 2 to the power of this times its height
   * @param shuffle seeds a small disturbance of all weights; 0 for none
   */
  record Weights(int baseBits, int shuffle) {
    /** From 0 up to a limit, and the same for a node throughout a plan. */
    int disturbance(int node, int limit) {
      return shuffle == 0 ? 0 : Math.floorMod(Hashing.combine(shuffle, node), limit);
    }
  }

  /** Nodes share a long with their priority, for sorting without boxes. */
  static final int NODE_BITS = 23;

  private static final int UNINFORMED = -1;
  private static final int FRACTION_BITS = 8;
  private static final int PRECISION_BITS = 24;

  final Graph graph;
  final Graph reach;
  final int coordinator;
  final Weights weights;
  final int[] parent;
  final int[] informedAt;

  /** 0 for a node that does not repeat. */
  final int[] sendsAt;

  /** The nodes that repeat, in the order of their rounds. */
  final IntList senders = new IntList();

  /** All nodes, in the order in which they are informed. */
  final IntList order = new IntList();

  private final int[] height;
  private final int[] reachedAt;
  private int rounds;

  WavePlan(Graph graph, Graph reach, int coordinator, Weights weights) {
    this.graph = graph;
    this.reach = reach;
    this.coordinator = coordinator;
    this.weights = weights;
    height = heights(SearchTree.from(graph, coordinator));
    parent = new int[graph.size()];
    informedAt = new int[graph.size()];
    sendsAt = new int[graph.size()];
    reachedAt = new int[graph.size()];
    Arrays.fill(informedAt, UNINFORMED);
    informedAt[coordinator] = 0;
    order.add(coordinator);
    IntList candidates = new IntList();
    candidates.add(coordinator);
    while (order.size() < graph.size()) {
      rounds++;
      candidates = playRound(candidates);
    }
  }

  int rounds() {
    return rounds;
  }

  static int nodeOf(long keyed) {
    return (int) keyed & ((1 << NODE_BITS) - 1);
  }

  /** For each node, the longest way onward in the layers of a search. */
  private static int[] heights(SearchTree layers) {
    Graph graph = layers.graph();
    int[] heights = new int[graph.size()];
    for (int place = graph.size() - 1; place >= 0; place--) {
      int node = layers.order()[place];
      for (int i = 0; i < graph.degree(node); i++) {
        int next = graph.neighbour(node, i);
        if (layers.depth()[next] > layers.depth()[node]) {
          heights[node] = Math.max(heights[node], heights[next] + 1);
        }
      }
    }
    return heights;
  }

  /** Returns the candidates for the next round. */
  private IntList playRound(IntList candidates) {
    long[] byWorth = new long[candidates.size()];
    Arrays.setAll(byWorth, i -> -worth(candidates.get(i)) << NODE_BITS | candidates.get(i));
    Arrays.sort(byWorth);
    IntList next = new IntList();
    for (long keyed : byWorth) {
      int node = nodeOf(keyed);
      if (keyed >= 0) {
        break;
      } else if (fits(node)) {
        send(node, next);
      } else {
        next.add(node);
      }
    }
    return next;
  }

  /** The logarithm of the weights of a node's uninformed neighbours, in fixed point; 0 if none. */
  private long worth(int node) {
    int highest = -1;
    for (int i = 0; i < graph.degree(node); i++) {
      int neighbour = graph.neighbour(node, i);
      highest =
          informedAt[neighbour] == UNINFORMED ? Math.max(highest, height[neighbour]) : highest;
    }
    if (highest < 0) {
      return 0;
    }
    long sum = 0;
    for (int i = 0; i < graph.degree(node); i++) {
      int neighbour = graph.neighbour(node, i);
      if (informedAt[neighbour] == UNINFORMED) {
        sum +=
            1L << Math.max(0, PRECISION_BITS - weights.baseBits() * (highest - height[neighbour]));
      }
    }
    int exponent = Label.widthOf(sum) - 1;
    long logarithm = ((long) exponent << FRACTION_BITS) + (sum >> (exponent - FRACTION_BITS));
    return (((long) highest * weights.baseBits()) << FRACTION_BITS)
        + logarithm
        + weights.disturbance(node, 2 << FRACTION_BITS);
  }

  /** Whether all its uninformed neighbours would hear it, and it would spoil no other reception. */
  private boolean fits(int node) {
    for (int i = 0; i < graph.degree(node); i++) {
      int neighbour = graph.neighbour(node, i);
      if (informedAt[neighbour] == UNINFORMED && reachedAt[neighbour] == rounds) {
        return false;
      }
    }
    for (int i = 0; i < reach.degree(node); i++) {
      if (informedAt[reach.neighbour(node, i)] == rounds) {
        return false;
      }
    }
    return true;
  }

  private void send(int node, IntList informed) {
    sendsAt[node] = rounds;
    senders.add(node);
    for (int i = 0; i < reach.degree(node); i++) {
      reachedAt[reach.neighbour(node, i)] = rounds;
    }
    for (int i = 0; i < graph.degree(node); i++) {
      int neighbour = graph.neighbour(node, i);
      if (informedAt[neighbour] == UNINFORMED) {
        informedAt[neighbour] = rounds;
        parent[neighbour] = node;
        order.add(neighbour);
        informed.add(neighbour);
      }
    }
  }
}
