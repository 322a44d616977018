package dev.radiorig.run;

import dev.radiorig.medium.packets.Clocks;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.SearchTree;

/** The rounds before round 1, in which the clock spreads to nodes that will not wait for it. */
final class LeadIn {
  /** The clock takes about half as many for a hop. */
  private static final int ROUNDS_PER_HOP = 8;

  private static final int SPARE_ROUNDS = 64;

  private LeadIn() {}

  static int rounds(Graph graph, int starter) {
    return (int)
        Math.min(
            Clocks.MOST_ROUNDS,
            (long) ROUNDS_PER_HOP * SearchTree.from(graph, starter).height() + SPARE_ROUNDS);
  }
}
