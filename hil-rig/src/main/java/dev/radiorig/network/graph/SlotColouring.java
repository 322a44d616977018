package dev.radiorig.network.graph;

import dev.radiorig.medium.radio.Graph;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Colours nodes so that those of one colour can transmit together and reach all their neighbours.
 */
public final class SlotColouring {
  private SlotColouring() {}

  /**
   * Colours from 1 up, by first fit with the most exposed nodes first.
   *
   * @param reach the graph's links, and the pairs that only interfere
   */
  public static int[] of(Graph graph, Graph reach) {
    if (reach.edgeCount() == graph.edgeCount()) {
      return DistanceTwoColouring.of(graph);
    }
    int[] colours = new int[graph.size()];
    BitSet taken = new BitSet();
    for (long keyed :
        IntStream.range(0, graph.size())
            .mapToLong(node -> (long) -reach.degree(node) << Integer.SIZE | node)
            .sorted()
            .toArray()) {
      int node = (int) keyed;
      taken.clear();
      // Whoever disturbs one of its listeners, and whoever has a listener that it disturbs.
      takeTwoSteps(node, graph, reach, colours, taken);
      takeTwoSteps(node, reach, graph, colours, taken);
      for (int i = 0; i < graph.degree(node); i++) {
        taken.set(colours[graph.neighbour(node, i)]);
      }
      colours[node] = taken.nextClearBit(1);
    }
    return colours;
  }

  private static void takeTwoSteps(
      int node, Graph first, Graph second, int[] colours, BitSet taken) {
    for (int i = 0; i < first.degree(node); i++) {
      int middle = first.neighbour(node, i);
      for (int j = 0; j < second.degree(middle); j++) {
        taken.set(colours[second.neighbour(middle, j)]);
      }
    }
  }
}
