package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.kbfast.KbFastLabel;
import dev.radiorig.medium.radio.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * When each node reports to its parent in a wave's tree, so that no report collides with another or
 * with the wave. The sources report, a node that is informed last, and their ancestors.
 *
 * <p>Complete nodes wait in a list for each parent, so a round costs as much as there are parents
 * with a waiting child, and a star does not take quadratic time.
 */
final class ReportPlan {
  private static final int NONE = -1;

  private final WavePlan wave;
  private final BitSet reports = new BitSet();
  private final BitSet inner = new BitSet();
  private final BitSet term = new BitSet();
  private final int[] unheardChildren;
  private final int[] completeAt;
  private final int[] reportsAt;
  private final int[] firstWaiting;
  private final int[] nextWaiting;
  private final int[] disturbedAt;
  private final int[] listensAt;
  private IntList parents = new IntList();
  private int round;

  ReportPlan(WavePlan wave, BitSet sources) {
    this.wave = wave;
    int n = wave.graph.size();
    unheardChildren = new int[n];
    completeAt = new int[n];
    reportsAt = new int[n];
    firstWaiting = new int[n];
    nextWaiting = new int[n];
    disturbedAt = new int[n];
    listensAt = new int[n];
    Arrays.fill(firstWaiting, NONE);
    chooseReporters(sources);
    schedule();
  }

  private void chooseReporters(BitSet sources) {
    reports.or(sources);
    int n = wave.graph.size();
    boolean lastIsKnown = false;
    for (int place = n - 1;
        place > 0 && wave.informedAt[wave.order.get(place)] == wave.rounds();
        place--) {
      lastIsKnown |= sources.get(wave.order.get(place));
    }
    if (!lastIsKnown) {
      reports.set(wave.order.get(n - 1));
    }
    for (int place = n - 1; place > 0; place--) {
      int node = wave.order.get(place);
      if (reports.get(node)) {
        reports.set(wave.parent[node]);
        inner.set(wave.parent[node]);
        unheardChildren[wave.parent[node]]++;
      }
    }
  }

  private void schedule() {
    int sent = 0;
    int informed = 1;
    while (unheardChildren[wave.coordinator] > 0) {
      round++;
      int sentBefore = sent;
      for (; sent < wave.senders.size() && wave.sendsAt[wave.senders.get(sent)] == round; sent++) {
        transmit(wave.senders.get(sent));
      }
      IntList completed = playReports();
      for (int i = sentBefore; i < sent; i++) {
        completeIfLeaf(wave.senders.get(i), completed);
      }
      for (;
          informed < wave.order.size() && wave.informedAt[wave.order.get(informed)] == round;
          informed++) {
        if (wave.sendsAt[wave.order.get(informed)] == 0) {
          completeIfLeaf(wave.order.get(informed), completed);
        }
      }
      for (int i = 0; i < completed.size(); i++) {
        enqueue(completed.get(i));
      }
    }
  }

  private void completeIfLeaf(int node, IntList completed) {
    if (reports.get(node) && !inner.get(node)) {
      completed.add(node);
    }
  }

  private void enqueue(int node) {
    completeAt[node] = round;
    int parent = wave.parent[node];
    if (firstWaiting[parent] == NONE) {
      parents.add(parent);
    }
    nextWaiting[node] = firstWaiting[parent];
    firstWaiting[parent] = node;
  }

  /** Lets the deepest parents hear a child each, and returns those that this completes. */
  private IntList playReports() {
    long[] deepestFirst = new long[parents.size()];
    for (int i = 0; i < deepestFirst.length; i++) {
      int parent = parents.get(i);
      // A parent with many children to hear needs as many rounds as one that much deeper.
      long urgency =
          2L * wave.sendsAt[parent]
              + (long) wave.weights.disturbance(-1, 4) * unheardChildren[parent]
              + wave.weights.disturbance(parent, 4);
      deepestFirst[i] = -urgency << WavePlan.NODE_BITS | parent;
    }
    Arrays.sort(deepestFirst);
    parents = new IntList();
    IntList completed = new IntList();
    for (long keyed : deepestFirst) {
      int parent = WavePlan.nodeOf(keyed);
      int child = disturbedAt[parent] == round ? NONE : takeChildThatFits(parent);
      if (child != NONE) {
        reportsAt[child] = round;
        listensAt[parent] = round;
        transmit(child);
        if (--unheardChildren[parent] == 0) {
          term.set(child);
        }
      }
      if (firstWaiting[parent] != NONE) {
        parents.add(parent);
      } else if (unheardChildren[parent] == 0 && parent != wave.coordinator) {
        completed.add(parent);
      }
    }
    return completed;
  }

  private int takeChildThatFits(int parent) {
    for (int before = NONE, child = firstWaiting[parent];
        child != NONE;
        before = child, child = nextWaiting[child]) {
      if (spoilsNothing(child)) {
        if (before == NONE) {
          firstWaiting[parent] = nextWaiting[child];
        } else {
          nextWaiting[before] = nextWaiting[child];
        }
        return child;
      }
    }
    return NONE;
  }

  private boolean spoilsNothing(int node) {
    for (int i = 0; i < wave.reach.degree(node); i++) {
      int other = wave.reach.neighbour(node, i);
      if (listensAt[other] == round || wave.informedAt[other] == round) {
        return false;
      }
    }
    return true;
  }

  private void transmit(int node) {
    disturbedAt[node] = round;
    for (int i = 0; i < wave.reach.degree(node); i++) {
      disturbedAt[wave.reach.neighbour(node, i)] = round;
    }
  }

  WavePlan wave() {
    return wave;
  }

  /** The round in which the coordinator is complete. */
  int rounds() {
    return round;
  }

  /** For a node other than the coordinator. */
  KbFastLabel labelOf(int node) {
    return new KbFastLabel(down(node), inner.get(node), term.get(node), up(node));
  }

  int longestLabel() {
    return IntStream.range(0, wave.graph.size())
        .filter(node -> node != wave.coordinator)
        .map(node -> KbFastLabel.bits(down(node), up(node)))
        .max()
        .orElse(0);
  }

  private int down(int node) {
    return wave.sendsAt[node] == 0 ? 0 : wave.sendsAt[node] - wave.informedAt[node];
  }

  private int up(int node) {
    return reportsAt[node] - completeAt[node];
  }
}
