package dev.radiorig.network.graph;

import dev.radiorig.medium.radio.Graph;
import java.util.Arrays;

/**
 * A colouring of a tree with the fewest colours, D(G), that no automorphism but the identity
 * preserves. O(n log n).
 *
 * <p>With c colours a subtree has c · Π C(ways of a child shape, its copies) such colourings. D(G)
 * is the least c that leaves at least one. A colouring is then built by rank: siblings of one shape
 * get different ranks.
 *
 * @param colours by node, from 1 to {@code number}
 */
public record DistinguishingColouring(int number, int[] colours) {
  /**
   * Counts saturate here. No rank that is needed comes near, and the product of two counts fits a
   * long.
   */
  private static final long MANY = Integer.MAX_VALUE;

  public static DistinguishingColouring of(Graph tree) {
    Shapes shapes = new Shapes(tree, node -> 0);
    int tooFew = 0;
    int enough = Math.max(2, tree.maxDegree());
    while (tooFew + 1 < enough) {
      int middle = (tooFew + enough) / 2;
      if (ways(shapes, middle)[shapes.shapeOf(shapes.top())] > 0) {
        enough = middle;
      } else {
        tooFew = middle;
      }
    }
    return new DistinguishingColouring(enough, Arrays.copyOf(unrank(shapes, enough), tree.size()));
  }

  private static long[] ways(Shapes shapes, int colourCount) {
    long[] ways = new long[shapes.shapeCount()];
    for (int shape = 0; shape < ways.length; shape++) {
      int[] children = shapes.children(shapes.exampleOf(shape));
      ways[shape] = colourCount;
      int from = 0;
      while (from < children.length) {
        int copies = shapes.copies(children, from);
        ways[shape] =
            Math.min(MANY, ways[shape] * binomial(ways[shapes.shapeOf(children[from])], copies));
        from += copies;
      }
    }
    return ways;
  }

  private static int[] unrank(Shapes shapes, int colourCount) {
    long[] ways = ways(shapes, colourCount);
    int[] colours = new int[shapes.topDown().length];
    long[] ranks = new long[colours.length];
    for (int node : shapes.topDown()) {
      colours[node] = (int) (ranks[node] % colourCount) + 1;
      long rest = ranks[node] / colourCount;
      int[] children = shapes.children(node);
      int from = 0;
      while (from < children.length) {
        int copies = shapes.copies(children, from);
        long choices = binomial(ways[shapes.shapeOf(children[from])], copies);
        long subset = rest % choices;
        rest /= choices;
        // The combinatorial number system: subset = Σ C(rank of the i-th copy, i).
        for (int i = copies; i >= 1; i--) {
          long rank = largestWithBinomialAtMost(subset, i);
          ranks[children[from + i - 1]] = rank;
          subset -= binomial(rank, i);
        }
        from += copies;
      }
    }
    return colours;
  }

  private static long largestWithBinomialAtMost(long bound, int k) {
    long low = k - 1L;
    long high = k + bound;
    while (low + 1 < high) {
      long middle = (low + high) / 2;
      if (binomial(middle, k) <= bound) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static long binomial(long n, int k) {
    long value = k > n ? 0 : 1;
    for (long i = 0; i < Math.min(k, n - k) && value < MANY; i++) {
      value = value * (n - i) / (i + 1);
    }
    return Math.min(MANY, value);
  }
}
