package dev.radiorig.network;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Components;
import dev.radiorig.node.SplitMix64;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Moves every node of a network by chance, and links those that are then within range. */
public final class MovedNodes {
  private static final int MOST_DRAWS = 1_000;

  /** Keeps this chance apart from all other. */
  private static final long PURPOSE = 4;

  private MovedNodes() {}

  /** Refuses a network whose links do not follow from its positions, and returns its range. */
  public static double requireRange(Topology topology) {
    if (topology.range() == null) {
      boolean placed = Arrays.stream(topology.positions()).allMatch(Objects::nonNull);
      throw new InputException(
          "--move needs positions and a range, and "
              + topology.origin()
              + (placed ? " has links that do not follow from its positions" : " has no positions")
              + "; give a file of positions with --range, or one of grid, path and disk");
    }
    return topology.range();
  }

  /** Adds a normal error to each coordinate, and draws again until the network is connected. */
  public static Topology of(Topology topology, double deviation, long seed) {
    double range = requireRange(topology);
    List<String> names = topology.graph().names();
    List<Point> planned = Arrays.stream(topology.positions()).map(Objects::requireNonNull).toList();
    boolean hasHeights = planned.stream().anyMatch(point -> point.z() != 0);
    for (int draw = 0; draw < MOST_DRAWS && !Thread.currentThread().isInterrupted(); draw++) {
      long key = Hashing.combine(Hashing.combine(seed, PURPOSE), draw);
      List<Point> moved = new ArrayList<>();
      for (Point from : planned) {
        SplitMix64 chance =
            new SplitMix64(Hashing.combine(key, Hashing.of(names.get(moved.size()))));
        moved.add(
            new Point(
                from.x() + deviation * normal(chance),
                from.y() + deviation * normal(chance),
                hasHeights ? from.z() + deviation * normal(chance) : 0));
      }
      Graph graph = Graph.of(names, RangeLinks.find(topology.origin(), moved, range));
      if (Components.find(graph).count() == 1) {
        return topology.with(graph, moved.toArray(Point[]::new));
      }
    }
    if (Thread.currentThread().isInterrupted()) {
      throw LabException.interrupted();
    }
    throw new InputException(
        "--move "
            + Units.decimal(deviation)
            + " left "
            + topology.origin()
            + " in pieces in each of "
            + Text.count(MOST_DRAWS, "draw")
            + "; move the nodes less, or give a larger range than "
            + Units.decimal(range));
  }

  /** By Box and Muller. StrictMath gives the same bits on every machine, as digests need. */
  private static double normal(SplitMix64 chance) {
    double radius = StrictMath.sqrt(-2 * StrictMath.log(1 - uniform(chance)));
    return radius * StrictMath.cos(2 * Math.PI * uniform(chance));
  }

  private static double uniform(SplitMix64 chance) {
    return (chance.nextLong() >>> 11) * 0x1p-53;
  }
}
