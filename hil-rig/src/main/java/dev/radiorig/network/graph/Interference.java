package dev.radiorig.network.graph;

import dev.radiorig.medium.radio.Graph;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Who can disturb whom in a network. Two nodes are <em>rivals</em> if they must not transmit in one
 * round: they are linked, or one could spoil a link of the other.
 */
public final class Interference {
  private final Graph graph;
  private final Graph reach;
  private final @Nullable Graph knownRivals;

  private Interference(Graph graph, Graph reach, @Nullable Graph knownRivals) {
    this.graph = graph;
    this.reach = reach;
    this.knownRivals = knownRivals;
  }

  /**
   * On a radio where any signal spoils any other at a listener that both reach.
   *
   * @param reach the graph's links, and the pairs that only interfere
   */
  public static Interference withinReach(Graph graph, Graph reach) {
    return new Interference(graph, reach, null);
  }

  /** On a radio where that depends on their strengths, so that fewer nodes are rivals. */
  public static Interference among(Graph graph, Graph reach, Graph rivals) {
    return new Interference(graph, reach, rivals);
  }

  public Graph reach() {
    return reach;
  }

  /** Visits a node's rivals, some more than once, and perhaps the node itself. */
  public void forEachRival(int node, IntConsumer visitor) {
    if (knownRivals != null) {
      forEachNeighbour(knownRivals, node, visitor);
      return;
    }
    forEachNeighbour(graph, node, visitor);
    // Whoever disturbs one of its listeners, and whoever has a listener that it disturbs.
    forEachNeighbour(graph, node, listener -> forEachNeighbour(reach, listener, visitor));
    forEachNeighbour(reach, node, listener -> forEachNeighbour(graph, listener, visitor));
  }

  private static void forEachNeighbour(Graph links, int node, IntConsumer visitor) {
    for (int i = 0; i < links.degree(node); i++) {
      visitor.accept(links.neighbour(node, i));
    }
  }

  /** Colours from 1 up that rivals never share, by first fit with the most exposed nodes first. */
  public int[] colours() {
    if (reach.edgeCount() == graph.edgeCount()) {
      return DistanceTwoColouring.of(graph);
    }
    Graph exposure = knownRivals == null ? reach : knownRivals;
    int[] colours = new int[graph.size()];
    BitSet taken = new BitSet();
    for (long keyed :
        IntStream.range(0, graph.size())
            .mapToLong(node -> (long) -exposure.degree(node) << Integer.SIZE | node)
            .sorted()
            .toArray()) {
      int node = (int) keyed;
      taken.clear();
      forEachRival(node, rival -> taken.set(colours[rival]));
      colours[node] = taken.nextClearBit(1);
    }
    return colours;
  }
}
