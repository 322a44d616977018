package dev.radiorig.network;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Components;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A connected unit-disk graph: random points in a square, linked within distance 1. */
final class DiskGraph {
  private DiskGraph() {}

  static Topology generate(String origin, List<String> names, double meanDegree, long seed) {
    Random random = new Random(seed);
    double side = Math.sqrt(Math.PI * Math.max(1, names.size() - 1) / meanDegree);
    List<Point> points = new ArrayList<>();
    names.forEach(name -> points.add(anywhere(side, random)));
    // Numbered strip by strip, so that nodes with near names are near, on the page and in memory.
    points.sort(
        Comparator.comparingInt((Point point) -> (int) point.y()).thenComparingDouble(Point::x));
    Graph graph = Graph.of(names, RangeLinks.find(origin, points, 1));
    Components components = Components.find(graph);
    if (components.count() > 1) {
      placeStrandedAgain(points, components, side, random);
      graph = Graph.of(names, RangeLinks.find(origin, points, 1));
    }
    return new Topology(origin, graph, points.toArray(Point[]::new), Map.of()).withRange(1);
  }

  /**
   * Throws each node outside the largest component again, anywhere in the square, until it lands
   * within range of that component.
   */
  private static void placeStrandedAgain(
      List<Point> points, Components components, double side, Random random) {
    int largest = components.largest();
    Coverage coverage = new Coverage(points, side);
    components.members(largest).forEach(coverage::add);
    for (int node = 0; node < points.size(); node++) {
      if (components.of()[node] != largest) {
        do {
          points.set(node, anywhere(side, random));
        } while (!coverage.reaches(points.get(node)));
        coverage.add(node);
      }
    }
  }

  private static Point anywhere(double side, Random random) {
    return Point.of(random.nextDouble() * side, random.nextDouble() * side);
  }

  /**
   * Some of the points, as a linked list for each unit cell. Nodes are stored plus one, so that 0
   * ends a list.
   */
  private static final class Coverage {
    private final List<Point> points;
    private final int width;
    private final int[] first;
    private final int[] next;

    Coverage(List<Point> points, double side) {
      this.points = points;
      // An empty cell on every side spares the search its bounds checks.
      width = (int) side + 3;
      first = new int[width * width];
      next = new int[points.size()];
    }

    private int cellOf(Point point) {
      return ((int) point.y() + 1) * width + (int) point.x() + 1;
    }

    void add(int node) {
      int cell = cellOf(points.get(node));
      next[node] = first[cell];
      first[cell] = node + 1;
    }

    boolean reaches(Point point) {
      for (int around = 0; around < 9; around++) {
        for (int entry = first[cellOf(point) + (around / 3 - 1) * width + around % 3 - 1];
            entry != 0;
            entry = next[entry - 1]) {
          if (points.get(entry - 1).squaredDistanceTo(point) < 1) {
            return true;
          }
        }
      }
      return false;
    }
  }
}
