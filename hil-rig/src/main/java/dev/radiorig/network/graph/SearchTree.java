package dev.radiorig.network.graph;

import dev.radiorig.medium.radio.Graph;
import java.util.Arrays;

/**
 * A breadth-first search. On a tree it is that tree, rooted.
 *
 * @param order the nodes reached, nearest first, so that children follow their parents
 * @param parent -1 at the root and at nodes not reached
 * @param depth -1 at nodes not reached
 */
public record SearchTree(Graph graph, int[] order, int[] parent, int[] depth) {
  public static SearchTree from(Graph graph, int root) {
    int[] order = new int[graph.size()];
    int[] parent = new int[graph.size()];
    int[] depth = new int[graph.size()];
    Arrays.fill(parent, -1);
    Arrays.fill(depth, -1);
    order[0] = root;
    depth[root] = 0;
    int reached = 1;
    for (int next = 0; next < reached; next++) {
      int node = order[next];
      for (int i = 0; i < graph.degree(node); i++) {
        int neighbour = graph.neighbour(node, i);
        if (depth[neighbour] < 0) {
          depth[neighbour] = depth[node] + 1;
          parent[neighbour] = node;
          order[reached++] = neighbour;
        }
      }
    }
    return new SearchTree(
        graph, reached == order.length ? order : Arrays.copyOf(order, reached), parent, depth);
  }

  public int root() {
    return order[0];
  }

  public int farthest() {
    return order[order.length - 1];
  }

  public int height() {
    return depth[farthest()];
  }

  public int[] children(int node) {
    int[] children = new int[graph.degree(node)];
    int count = 0;
    for (int i = 0; i < children.length; i++) {
      if (parent[graph.neighbour(node, i)] == node) {
        children[count++] = graph.neighbour(node, i);
      }
    }
    return Arrays.copyOf(children, count);
  }
}
