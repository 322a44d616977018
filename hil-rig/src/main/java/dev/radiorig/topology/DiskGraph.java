package dev.radiorig.topology;

import dev.radiorig.graph.Components;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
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
    names.forEach(
        name -> points.add(Point.of(random.nextDouble() * side, random.nextDouble() * side)));
    // Numbered strip by strip, so that nodes with near names are near, on the page and in memory.
    points.sort(
        Comparator.comparingInt((Point point) -> (int) point.y()).thenComparingDouble(Point::x));
    Graph graph = Graph.of(names, RangeLinks.find(origin, points, 1));
    Components components = Components.find(graph);
    if (components.count() > 1) {
      placeStrandedAgain(points, components, side, random);
      graph = Graph.of(names, RangeLinks.find(origin, points, 1));
    }
    return new Topology(origin, graph, points.toArray(Point[]::new), Map.of());
  }

  private static void placeStrandedAgain(
      List<Point> points, Components components, double side, Random random) {
    int largest = components.largest();
    IntList connected = new IntList();
    components.members(largest).forEach(connected::add);
    for (int node = 0; node < points.size(); node++) {
      if (components.of()[node] != largest) {
        points.set(
            node, near(points.get(connected.get(random.nextInt(connected.size()))), side, random));
        connected.add(node);
      }
    }
  }

  private static Point near(Point anchor, double side, Random random) {
    while (true) {
      Point point =
          Point.of(
              anchor.x() + 2 * random.nextDouble() - 1, anchor.y() + 2 * random.nextDouble() - 1);
      if (point.squaredDistanceTo(anchor) < 1
          && Math.min(point.x(), point.y()) >= 0
          && Math.max(point.x(), point.y()) <= side) {
        return point;
      }
    }
  }
}
