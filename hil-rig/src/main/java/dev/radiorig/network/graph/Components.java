package dev.radiorig.network.graph;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A graph's connected components.
 *
 * @param of each node's component
 * @param sizes each component's number of nodes
 */
public record Components(int[] of, int[] sizes) {
  public static Components find(Graph graph) {
    int[] component = new int[graph.size()];
    Arrays.fill(component, -1);
    IntList sizes = new IntList();
    IntList reached = new IntList();
    for (int start = 0; start < graph.size(); start++) {
      if (component[start] >= 0) {
        continue;
      }
      reached.clear();
      reached.add(start);
      component[start] = sizes.size();
      for (int next = 0; next < reached.size(); next++) {
        int node = reached.get(next);
        for (int i = 0; i < graph.degree(node); i++) {
          int neighbour = graph.neighbour(node, i);
          if (component[neighbour] < 0) {
            component[neighbour] = sizes.size();
            reached.add(neighbour);
          }
        }
      }
      sizes.add(reached.size());
    }
    return new Components(component, sizes.toArray());
  }

  public int count() {
    return sizes.length;
  }

  /** The components from the largest down; equals in the order of their first nodes. */
  public IntStream bySize() {
    return IntStream.range(0, count())
        .boxed()
        .sorted(Comparator.comparingInt(component -> -sizes[component]))
        .mapToInt(Integer::intValue);
  }

  public int largest() {
    return bySize().findFirst().orElseThrow();
  }

  public IntStream members(int component) {
    return IntStream.range(0, of.length).filter(node -> of[node] == component);
  }
}
