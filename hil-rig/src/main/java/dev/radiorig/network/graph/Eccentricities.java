package dev.radiorig.network.graph;

import dev.radiorig.medium.radio.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bounds on how far each node of a connected graph is from the node farthest from it, after Takes
 * and Kosters. Each breadth-first search tightens all bounds, and most graphs need few searches to
 * settle their diameter.
 */
public final class Eccentricities {
  private static final int FEWEST_SEARCHES = 5;

  private final Graph graph;
  private final int[] atLeast;
  private final int[] atMost;

  /** Searches until all bounds meet, or about this many steps are spent. */
  public Eccentricities(Graph graph, long budget) {
    this.graph = graph;
    atLeast = new int[graph.size()];
    atMost = new int[graph.size()];
    Arrays.fill(atMost, graph.size() - 1);
    long searches = Math.max(FEWEST_SEARCHES, budget / (graph.size() + 2L * graph.edgeCount()));
    for (int search = 0; search < searches; search++) {
      int start = pickUnsettled(search % 3 == 2);
      if (start < 0) {
        break;
      }
      tighten(SearchTree.from(graph, start));
    }
  }

  /** A node that may be a centre, or else one that may be an end of the diameter. */
  private int pickUnsettled(boolean central) {
    int best = -1;
    for (int node = 0; node < graph.size(); node++) {
      if (atLeast[node] < atMost[node]
          && (best < 0 || (central ? atLeast[node] < atLeast[best] : isMoreRemote(node, best)))) {
        best = node;
      }
    }
    return best;
  }

  private boolean isMoreRemote(int node, int other) {
    return atMost[node] != atMost[other]
        ? atMost[node] > atMost[other]
        : atLeast[node] > atLeast[other];
  }

  private void tighten(SearchTree search) {
    int height = search.height();
    for (int node = 0; node < graph.size(); node++) {
      int depth = search.depth()[node];
      atLeast[node] = Math.max(atLeast[node], Math.max(depth, height - depth));
      atMost[node] = Math.min(atMost[node], height + depth);
    }
  }

  public int atLeast(int node) {
    return atLeast[node];
  }

  public int diameterAtLeast() {
    return Arrays.stream(atLeast).max().orElse(0);
  }

  public int diameterAtMost() {
    return Arrays.stream(atMost).max().orElse(0);
  }

  /** The nodes that seem most central, best first. */
  public int[] centres(int count) {
    return IntStream.range(0, graph.size())
        .mapToLong(node -> (long) atLeast[node] << Integer.SIZE | node)
        .sorted()
        .limit(count)
        .mapToInt(keyed -> (int) keyed)
        .toArray();
  }
}
