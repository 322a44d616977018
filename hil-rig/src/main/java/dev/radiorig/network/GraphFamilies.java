package dev.radiorig.network;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Links and places a given set of nodes as a grid, cycle, star, complete graph or tree. */
final class GraphFamilies {
  /**
   * About midway between a grid's neighbours and its diagonals, so that a small move changes
   * nothing.
   */
  private static final double GRID_RANGE = 1.2;

  private final String origin;
  private final List<String> names;
  private final int n;
  private final IntList ends = new IntList();
  private final @Nullable Point[] positions;

  GraphFamilies(String origin, List<String> names) {
    this.origin = origin;
    this.names = names;
    n = names.size();
    positions = new Point[n];
  }

  Topology grid(int width) {
    for (int node = 0; node < n; node++) {
      int row = node / width;
      positions[node] = Point.of(node % width, -row);
      if (node % width > 0) {
        link(node - 1, node);
      }
      if (row > 0) {
        link(node - width, node);
      }
    }
    return finish().withRange(GRID_RANGE);
  }

  Topology cycle() {
    for (int node = 0; node < n; node++) {
      positions[node] = polar(1, node, n);
      link(node, (node + 1) % n);
    }
    return finish();
  }

  Topology star() {
    positions[0] = Point.of(0, 0);
    for (int leaf = 1; leaf < n; leaf++) {
      positions[leaf] = polar(1, leaf - 1, n - 1);
      link(0, leaf);
    }
    return finish();
  }

  Topology complete() {
    for (int a = 0; a < n; a++) {
      positions[a] = polar(1, a, n);
      for (int b = 0; b < a; b++) {
        link(a, b);
      }
    }
    return finish();
  }

  /** Node 0 is r, and the legs of length 2 to x follow, each from r outwards. */
  Topology tn(int x) {
    positions[0] = Point.of(0, 0);
    int node = 1;
    for (int length = 2; length <= x; length++) {
      for (int distance = 1; distance <= length; distance++, node++) {
        positions[node] = polar(distance, length - 2, x - 1);
        link(distance == 1 ? 0 : node - 1, node);
      }
    }
    return finish();
  }

  /** Uniform among the labelled trees, by decoding a random Prüfer sequence. */
  Topology randomTree(Random random) {
    int[] sequence = new int[Math.max(0, n - 2)];
    int[] uses = new int[n];
    for (int i = 0; i < sequence.length; i++) {
      sequence[i] = random.nextInt(n);
      uses[sequence[i]]++;
    }
    int scanned = nextUnused(uses, 0);
    int leaf = scanned;
    for (int node : sequence) {
      link(leaf, node);
      if (--uses[node] == 0 && node < scanned) {
        leaf = node;
      } else {
        scanned = nextUnused(uses, scanned + 1);
        leaf = scanned;
      }
    }
    link(leaf, n - 1);
    return finish();
  }

  private static int nextUnused(int[] uses, int from) {
    int node = from;
    while (uses[node] > 0) {
      node++;
    }
    return node;
  }

  private static Point polar(double radius, int index, int count) {
    double angle = 2 * Math.PI * index / count;
    return Point.of(
        Math.rint(1e4 * radius * Math.sin(angle)) / 1e4,
        Math.rint(1e4 * radius * Math.cos(angle)) / 1e4);
  }

  private void link(int a, int b) {
    ends.add(a);
    ends.add(b);
  }

  private Topology finish() {
    return new Topology(origin, Graph.of(names, ends.toArray()), positions, Map.of());
  }
}
