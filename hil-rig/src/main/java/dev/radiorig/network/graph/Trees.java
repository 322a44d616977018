package dev.radiorig.network.graph;

import dev.radiorig.medium.radio.Graph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Facts about connected graphs that may be trees. */
public final class Trees {
  private Trees() {}

  public static boolean isTree(Graph connected) {
    return connected.edgeCount() == connected.size() - 1;
  }

  /** The one or two middle nodes of a longest path. */
  public static int[] centres(Graph tree) {
    SearchTree fromEnd = SearchTree.from(tree, SearchTree.from(tree, 0).farthest());
    int middle = fromEnd.farthest();
    for (int step = 0; step < fromEnd.height() / 2; step++) {
      middle = fromEnd.parent()[middle];
    }
    return fromEnd.height() % 2 == 0
        ? new int[] {middle}
        : new int[] {middle, fromEnd.parent()[middle]};
  }

  /** The names along some cycle; empty for a tree. */
  public static List<String> findCycle(Graph connected) {
    SearchTree search = SearchTree.from(connected, 0);
    int[] parent = search.parent();
    for (int node : search.order()) {
      for (int i = 0; i < connected.degree(node); i++) {
        int other = connected.neighbour(node, i);
        if (parent[node] != other && parent[other] != node) {
          return closeCycle(search, node, other);
        }
      }
    }
    return List.of();
  }

  private static List<String> closeCycle(SearchTree search, int from, int to) {
    List<String> up = new ArrayList<>();
    Deque<String> down = new ArrayDeque<>();
    int a = from;
    int b = to;
    while (a != b) {
      if (search.depth()[a] >= search.depth()[b]) {
        up.add(search.graph().name(a));
        a = search.parent()[a];
      } else {
        down.push(search.graph().name(b));
        b = search.parent()[b];
      }
    }
    up.add(search.graph().name(a));
    up.addAll(down);
    return up;
  }
}
