package dev.radiorig.medium.radio;

import dev.radiorig.support.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, simple, undirected graph. Nodes are numbered from 0 and have distinct names;
 * neighbours are in ascending order.
 */
public final class Graph {
  /** Visits a link. */
  public interface EdgeVisitor<X extends Exception> {
    void visit(int a, int b) throws X;
  }

  private final List<String> names;
  // Node v's neighbours are targets[starts[v]] up to targets[starts[v + 1]].
  final int[] starts;
  final int[] targets;
  private volatile @Nullable Map<String, Integer> numbers;

  private Graph(List<String> names, int[] starts, int[] targets) {
    this.names = names;
    this.starts = starts;
    this.targets = targets;
  }

  /**
   * Builds a graph, leaving out self-loops and repeated links.
   *
   * @param ends the two ends of the first link, then those of the second, and so on
   */
  public static Graph of(List<String> names, int[] ends) {
    int n = names.size();
    int[] starts = new int[n + 1];
    for (int end : ends) {
      starts[end + 1]++;
    }
    for (int v = 0; v < n; v++) {
      starts[v + 1] += starts[v];
    }
    int[] targets = new int[ends.length];
    int[] free = Arrays.copyOf(starts, n);
    for (int i = 0; i < ends.length; i++) {
      targets[free[ends[i]]++] = ends[i ^ 1];
    }
    int kept = 0;
    for (int v = 0; v < n; v++) {
      int from = starts[v];
      Arrays.sort(targets, from, free[v]);
      starts[v] = kept;
      for (int i = from; i < free[v]; i++) {
        if (targets[i] != v && (kept == starts[v] || targets[i] != targets[kept - 1])) {
          targets[kept++] = targets[i];
        }
      }
    }
    starts[n] = kept;
    return new Graph(
        List.copyOf(names),
        starts,
        kept == targets.length ? targets : Arrays.copyOf(targets, kept));
  }

  public int size() {
    return names.size();
  }

  public int edgeCount() {
    return targets.length / 2;
  }

  public List<String> names() {
    return names;
  }

  public String name(int node) {
    return names.get(node);
  }

  /** The number of the node with this name, or -1. */
  public int indexOf(String name) {
    Map<String, Integer> index = numbers;
    if (index == null) {
      index = new HashMap<>(2 * size());
      for (int v = 0; v < size(); v++) {
        index.put(names.get(v), v);
      }
      numbers = index;
    }
    Integer node = index.get(name);
    return node != null ? node : index.getOrDefault(Text.canonical(name), -1);
  }

  public int degree(int node) {
    return starts[node + 1] - starts[node];
  }

  public int maxDegree() {
    int max = 0;
    for (int v = 0; v < size(); v++) {
      max = Math.max(max, degree(v));
    }
    return max;
  }

  /** A node's neighbour, for an index from 0 up to its degree. */
  public int neighbour(int node, int index) {
    return targets[starts[node] + index];
  }

  public boolean areNeighbours(int a, int b) {
    return Arrays.binarySearch(targets, starts[a], starts[a + 1], b) >= 0;
  }

  /** Visits each link once, lower end first. */
  public <X extends Exception> void forEachEdge(EdgeVisitor<X> visitor) throws X {
    for (int a = 0; a < size(); a++) {
      for (int i = starts[a]; i < starts[a + 1]; i++) {
        if (a < targets[i]) {
          visitor.visit(a, targets[i]);
        }
      }
    }
  }

  /** The links, as {@link #of} takes them. */
  public int[] ends() {
    IntList ends = new IntList();
    forEachEdge(
        (a, b) -> {
          ends.add(a);
          ends.add(b);
        });
    return ends.toArray();
  }
}
