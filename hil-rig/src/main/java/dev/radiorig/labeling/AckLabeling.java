package dev.radiorig.labeling;

import static java.util.Objects.requireNonNull;

import dev.radiorig.algorithm.broadcast.AckBits;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.network.graph.SearchTree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * λ_ack: the three bits that let B reach every node from a coordinator, and an acknowledgement come
 * back.
 *
 * <p>In each stage of two rounds a minimal set DOM of informed nodes transmits. Minimality gives
 * each of them a neighbour that hears it alone, so every stage informs someone. A stage costs the
 * degrees of its DOM and NEW.
 */
public final class AckLabeling {
  /** The steps that may go into trying coordinators. */
  private static final long SEARCH_BUDGET = 6_000_000;

  private static final int FEWEST_CANDIDATES = 2;
  private static final int SWEEPS = 6;
  private static final int INFORMED = -1;

  private final Graph graph;
  private final int coordinator;
  private final BitSet join = new BitSet();
  private final BitSet stay = new BitSet();

  /** For an uninformed node, its neighbours among the candidates for DOM. */
  private final int[] cover;

  private int acknowledger = -1;
  private int stages;

  private AckLabeling(Graph graph, int coordinator) {
    this.graph = graph;
    this.coordinator = coordinator;
    cover = new int[graph.size()];
    cover[coordinator] = INFORMED;
    int[] witness = new int[graph.size()];
    IntList dom = new IntList();
    IntList fresh = new IntList();
    fresh.add(coordinator);
    for (int uninformed = graph.size() - 1; uninformed > 0; uninformed -= fresh.size()) {
      dom = nextDom(dom, fresh, witness);
      fresh = inform(dom, witness);
      if (fresh.isEmpty()) {
        throw new IllegalArgumentException("the graph is not connected");
      }
      acknowledger = fresh.get(0);
      stages++;
    }
  }

  public static AckLabeling from(Graph graph, int coordinator) {
    return new AckLabeling(graph, coordinator);
  }

  /**
   * From the coordinator with the shortest broadcast: among all nodes of a small graph, and among
   * the most central of a large one.
   */
  public static AckLabeling best(Graph graph) {
    long affordable =
        Math.max(FEWEST_CANDIDATES, SEARCH_BUDGET / (graph.size() + 6L * graph.edgeCount()));
    AckLabeling best = null;
    for (long candidate : byEccentricity(graph)) {
      // A broadcast needs a stage for each hop, so the rest cannot do better.
      if (best != null && (candidate >> Integer.SIZE >= best.stages || affordable <= 0)) {
        break;
      }
      AckLabeling tried = from(graph, (int) candidate);
      best = best == null || tried.stages < best.stages ? tried : best;
      affordable--;
    }
    return requireNonNull(best);
  }

  /**
   * Nodes with a lower bound on their eccentricity in the upper half, ascending. The bounds come
   * from searches that start far from each other.
   */
  private static long[] byEccentricity(Graph graph) {
    int[] bound = new int[graph.size()];
    int start = SearchTree.from(graph, 0).farthest();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      SearchTree search = SearchTree.from(graph, start);
      int middle = 0;
      for (int node = 0; node < bound.length; node++) {
        bound[node] = Math.max(bound[node], search.depth()[node]);
        middle = bound[node] < bound[middle] ? node : middle;
      }
      start = sweep % 2 == 1 ? middle : search.farthest();
    }
    return IntStream.range(0, bound.length)
        .mapToLong(node -> (long) bound[node] << Integer.SIZE | node)
        .sorted()
        .toArray();
  }

  /**
   * Drops candidates for as long as the rest still touch the whole frontier, those that reach the
   * fewest first.
   */
  private IntList nextDom(IntList dom, IntList fresh, int[] witness) {
    long[] candidates = new long[dom.size() + fresh.size()];
    for (int i = 0; i < candidates.length; i++) {
      boolean isFresh = i < fresh.size();
      int node = isFresh ? fresh.get(i) : dom.get(i - fresh.size());
      candidates[i] = (long) addCover(node, isFresh ? 1 : 0) << Integer.SIZE | node;
    }
    Arrays.sort(candidates);
    IntList next = new IntList();
    for (long candidate : candidates) {
      int node = (int) candidate;
      if (candidate >> Integer.SIZE == 0) {
        continue;
      }
      if (!isNeeded(node)) {
        addCover(node, -1);
        continue;
      }
      if (join.get(node)) {
        stay.set(witness[node]);
      }
      join.set(node);
      next.add(node);
    }
    return next;
  }

  /** Changes the cover of a node's uninformed neighbours, and counts them. */
  private int addCover(int node, int change) {
    int uninformed = 0;
    for (int i = 0; i < graph.degree(node); i++) {
      int neighbour = graph.neighbour(node, i);
      if (cover[neighbour] != INFORMED) {
        cover[neighbour] += change;
        uninformed++;
      }
    }
    return uninformed;
  }

  private boolean isNeeded(int node) {
    for (int i = 0; i < graph.degree(node); i++) {
      if (cover[graph.neighbour(node, i)] == 1) {
        return true;
      }
    }
    return false;
  }

  /**
   * The stage's NEW. Each DOM node gets a witness among those that it informed, who can ask it to
   * stay.
   */
  private IntList inform(IntList dom, int[] witness) {
    IntList fresh = new IntList();
    for (int d = 0; d < dom.size(); d++) {
      int node = dom.get(d);
      for (int i = 0; i < graph.degree(node); i++) {
        int neighbour = graph.neighbour(node, i);
        if (cover[neighbour] == 1) {
          cover[neighbour] = INFORMED;
          witness[node] = neighbour;
          fresh.add(neighbour);
        }
      }
    }
    return fresh;
  }

  public int coordinator() {
    return coordinator;
  }

  /** The rounds that one run of B takes; 0 for a single node. */
  public long m() {
    return Math.max(0, 2L * stages - 1);
  }

  public AckBits bitsOf(int node) {
    return node == coordinator
        ? AckBits.COORDINATOR
        : new AckBits(join.get(node), stay.get(node), node == acknowledger);
  }
}
