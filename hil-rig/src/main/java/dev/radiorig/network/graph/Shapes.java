package dev.radiorig.network.graph;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.support.Hashing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the subtrees of a tree into isomorphism classes, as Aho, Hopcroft and Ullman do, in O(n log
 * n).
 *
 * <p>Every automorphism fixes the centre, so the tree hangs from a made-up node {@link #top} whose
 * children are the one or two centres. The automorphisms are then exactly the swaps of siblings
 * that have the same shape.
 */
public final class Shapes {
  private record Key(int mark, int[] childShapes) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && mark == key.mark
          && Arrays.equals(childShapes, key.childShapes);
    }

    @Override
    public int hashCode() {
      long hash = mark;
      for (int shape : childShapes) {
        hash = Hashing.combine(hash, shape);
      }
      return (int) hash;
    }
  }

  private final int[] topDown;
  private final int[][] children;
  private final int[] shapeOf;
  private final IntList examples = new IntList();

  /** Classes of subtrees that match in structure and in a mark on each node. */
  public Shapes(Graph tree, IntUnaryOperator mark) {
    int[] centres = Trees.centres(tree);
    SearchTree rooted = SearchTree.from(tree, centres[0]);
    rooted.parent()[centres[centres.length - 1]] = -1;
    topDown = IntStream.concat(IntStream.of(tree.size()), Arrays.stream(rooted.order())).toArray();
    children = new int[topDown.length][];
    shapeOf = new int[topDown.length];
    Map<Key, Integer> shapes = new HashMap<>();
    for (int i = topDown.length - 1; i >= 0; i--) {
      int node = topDown[i];
      children[node] = sortedByShape(i == 0 ? centres : rooted.children(node));
      int[] childShapes = new int[children[node].length];
      Arrays.setAll(childShapes, j -> shapeOf[children[node][j]]);
      shapeOf[node] =
          shapes.computeIfAbsent(
              new Key(i == 0 ? -1 : mark.applyAsInt(node), childShapes),
              fresh -> {
                examples.add(node);
                return examples.size() - 1;
              });
    }
  }

  private int[] sortedByShape(int[] nodes) {
    if (nodes.length < 2) {
      return nodes;
    }
    long[] keyed = new long[nodes.length];
    Arrays.setAll(keyed, i -> (long) shapeOf[nodes[i]] << Integer.SIZE | nodes[i]);
    Arrays.sort(keyed);
    Arrays.setAll(nodes, i -> (int) keyed[i]);
    return nodes;
  }

  int top() {
    return topDown[0];
  }

  int[] topDown() {
    return topDown;
  }

  /** A node's children; those of one shape stand together. */
  int[] children(int node) {
    return children[node];
  }

  /** How many of these siblings, from an index on, share that one's shape. */
  int copies(int[] siblings, int from) {
    int to = from;
    while (to < siblings.length && shapeOf[siblings[to]] == shapeOf[siblings[from]]) {
      to++;
    }
    return to - from;
  }

  /** Shapes are numbered from 0, each after those of its children. */
  int shapeOf(int node) {
    return shapeOf[node];
  }

  int shapeCount() {
    return examples.size();
  }

  int exampleOf(int shape) {
    return examples.get(shape);
  }

  /**
   * Two nodes that a mark-preserving automorphism swaps, with a node that matters in the subtree of
   * each.
   */
  public Optional<int[]> swappablePair(IntPredicate matters) {
    boolean[] relevant = new boolean[topDown.length];
    for (int i = topDown.length - 1; i > 0; i--) {
      int node = topDown[i];
      relevant[node] =
          matters.test(node) || Arrays.stream(children[node]).anyMatch(child -> relevant[child]);
    }
    for (int node : topDown) {
      int[] siblings = children[node];
      for (int i = 1; i < siblings.length; i++) {
        if (shapeOf[siblings[i - 1]] == shapeOf[siblings[i]] && relevant[siblings[i]]) {
          return Optional.of(new int[] {siblings[i - 1], siblings[i]});
        }
      }
    }
    return Optional.empty();
  }
}
