package dev.radiorig.network.graph;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Colours a graph so that nodes within two hops differ. Colours count from 1.
 *
 * <p>What a colouring costs KB is the number of bits of its highest colour, in labels and in rounds
 * alike. So methods are tried from the cheapest up, and only while a bit could still be saved:
 * first fit, then Brélaz's saturation order, then Culberson's iterated greedy. A tree gets its
 * optimum directly.
 */
public final class DistanceTwoColouring {
  /**
   * Above this degree a node keeps the set of colours around it, which spares its neighbours the
   * scan.
   */
  private static final int HUB_DEGREE = 64;

  /** The pairs of nodes that the costlier methods may visit. */
  private static final long BUDGET = 20_000_000;

  private static final int MAX_ITERATIONS = 30;

  private DistanceTwoColouring() {}

  public static int[] of(Graph graph) {
    if (Trees.isTree(graph)) {
      return ofTree(graph);
    }
    int fewestBits = Label.widthOf(graph.maxDegree() + 1L);
    long pairs =
        IntStream.range(0, graph.size())
            .mapToLong(node -> (long) graph.degree(node) * graph.degree(node))
            .sum();
    int[] best = firstFit(graph, IntStream.range(0, graph.size()).toArray());
    if (Label.widthOf(highest(best)) > fewestBits && pairs <= BUDGET) {
      int[] saturated = bySaturation(graph);
      best = highest(saturated) < highest(best) ? saturated : best;
    }
    Random random = new Random(1);
    for (int i = 0;
        i < Math.min(MAX_ITERATIONS, BUDGET / pairs) && isWithinReach(highest(best), fewestBits);
        i++) {
      best = regroup(graph, best, random);
    }
    return best;
  }

  public static int highest(int[] colours) {
    return Arrays.stream(colours).max().orElse(0);
  }

  /** Iterating gains a few colours at most, so it is tried only just above a power of two. */
  private static boolean isWithinReach(int colours, int fewestBits) {
    return Label.widthOf(colours) > fewestBits
        && colours <= Integer.highestOneBit(colours) * 9L / 8 + 1;
  }

  private static int[] ofTree(Graph tree) {
    SearchTree rooted = SearchTree.from(tree, 0);
    int[] colours = new int[tree.size()];
    colours[0] = 1;
    for (int node : rooted.order()) {
      int above = node == 0 ? 0 : colours[rooted.parent()[node]];
      int colour = 0;
      for (int child : rooted.children(node)) {
        do {
          colour++;
        } while (colour == above || colour == colours[node]);
        colours[child] = colour;
      }
    }
    return colours;
  }

  private static int[] firstFit(Graph graph, int[] order) {
    int[] colours = new int[graph.size()];
    Map<Integer, BitSet> aroundHub = new HashMap<>();
    BitSet taken = new BitSet();
    for (int node : order) {
      taken.clear();
      for (int i = 0; i < graph.degree(node); i++) {
        int neighbour = graph.neighbour(node, i);
        taken.set(colours[neighbour]);
        if (graph.degree(neighbour) > HUB_DEGREE) {
          taken.or(aroundHub.computeIfAbsent(neighbour, hub -> new BitSet()));
        } else {
          for (int j = 0; j < graph.degree(neighbour); j++) {
            taken.set(colours[graph.neighbour(neighbour, j)]);
          }
        }
      }
      colours[node] = taken.nextClearBit(1);
      for (int i = 0; i < graph.degree(node); i++) {
        if (graph.degree(graph.neighbour(node, i)) > HUB_DEGREE) {
          requireNonNull(aroundHub.get(graph.neighbour(node, i))).set(colours[node]);
        }
      }
    }
    return colours;
  }

  /** First fit again, with each colour's nodes kept together, which can never need more colours. */
  private static int[] regroup(Graph graph, int[] colours, Random random) {
    List<Integer> places =
        IntStream.rangeClosed(0, highest(colours))
            .boxed()
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(places, random);
    return firstFit(
        graph,
        IntStream.range(0, colours.length)
            .mapToLong(node -> (long) places.get(colours[node]) << Integer.SIZE | node)
            .sorted()
            .mapToInt(keyed -> (int) keyed)
            .toArray());
  }

  private record Candidate(int node, int saturation, int degree) implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      if (saturation != other.saturation) {
        return other.saturation - saturation;
      }
      return degree != other.degree ? other.degree - degree : node - other.node;
    }
  }

  private static int[] bySaturation(Graph graph) {
    int[] colours = new int[graph.size()];
    BitSet[] taken = new BitSet[graph.size()];
    PriorityQueue<Candidate> queue = new PriorityQueue<>();
    for (int node = 0; node < graph.size(); node++) {
      taken[node] = new BitSet();
      queue.add(new Candidate(node, 0, graph.degree(node)));
    }
    while (!queue.isEmpty()) {
      int node = queue.remove().node();
      if (colours[node] != 0) {
        continue;
      }
      int colour = taken[node].nextClearBit(1);
      colours[node] = colour;
      forEachWithinTwoHops(
          graph,
          node,
          other -> {
            if (colours[other] == 0 && !taken[other].get(colour)) {
              taken[other].set(colour);
              queue.add(new Candidate(other, taken[other].cardinality(), graph.degree(other)));
            }
          });
    }
    return colours;
  }

  private static void forEachWithinTwoHops(Graph graph, int node, IntConsumer visitor) {
    for (int i = 0; i < graph.degree(node); i++) {
      int neighbour = graph.neighbour(node, i);
      visitor.accept(neighbour);
      for (int j = 0; j < graph.degree(neighbour); j++) {
        visitor.accept(graph.neighbour(neighbour, j));
      }
    }
  }
}
