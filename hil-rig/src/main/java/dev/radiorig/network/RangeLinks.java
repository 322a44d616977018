package dev.radiorig.network;

import dev.radiorig.input.HeapEstimate;
import dev.radiorig.input.Limits;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Links the points that are within range of each other. A grid of cells one range wide makes that
 * linear in points and links.
 */
public final class RangeLinks {
  /** A distance that equals the range on paper must not be lost to rounding. */
  private static final double TOLERANCE = 1 + 1e-9;

  /** A cell, its entry in the map and its list of members. */
  private static final int CELL_BYTES = 160;

  private record Cell(long x, long y, long z) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cell cell && x == cell.x && y == cell.y && z == cell.z;
    }

    @Override
    public int hashCode() {
      return (int) ((x * 1_000_003 + z) * 7_919 + y);
    }
  }

  private final List<Point> points;
  private final double reach;
  private final double unreached;
  private final Map<Cell, IntList> cells = new LinkedHashMap<>();
  private final int layers;

  private RangeLinks(List<Point> points, double range, double unreached, HeapEstimate heap) {
    this.unreached = unreached;
    this.points = points;
    reach = range * TOLERANCE;
    layers = points.stream().anyMatch(point -> point.z() != 0) ? 1 : 0;
    for (int node = 0; node < points.size(); node++) {
      Point point = points.get(node);
      cells
          .computeIfAbsent(
              new Cell(index(point.x()), index(point.y()), index(point.z())),
              cell -> {
                heap.add(CELL_BYTES);
                return new IntList();
              })
          .add(node);
    }
  }

  private long index(double coordinate) {
    return (long) Math.floor(coordinate / reach);
  }

  public static boolean isWithin(double distance, double range) {
    return distance <= range * TOLERANCE;
  }

  /**
   * All pairs of points within a range of each other, each once, as {@link Graph#of} takes them.
   * They are counted first, so that too many are refused before they are stored.
   *
   * @param subject what an error names
   */
  public static int[] find(String subject, List<Point> points, double range) {
    return find(subject, points, range, Double.POSITIVE_INFINITY);
  }

  /** The pairs within a range that are also strictly nearer than {@code unreached}. */
  public static int[] find(String subject, List<Point> points, double range, double unreached) {
    HeapEstimate heap = new HeapEstimate(subject);
    heap.add((double) points.size() * (HeapEstimate.NODE_BYTES + HeapEstimate.POSITION_BYTES));
    RangeLinks grid = new RangeLinks(points, range, unreached, heap);
    int[] count = {0};
    grid.forEachLink((a, b) -> Limits.checkSize(subject, 0, ++count[0]));
    heap.add((double) count[0] * HeapEstimate.LINK_BYTES);
    int[] ends = new int[2 * count[0]];
    grid.forEachLink(
        (a, b) -> {
          ends[2 * --count[0]] = a;
          ends[2 * count[0] + 1] = b;
        });
    return ends;
  }

  private void forEachLink(Graph.EdgeVisitor<RuntimeException> visitor) {
    cells.forEach(
        (cell, members) -> {
          for (int dx = -1; dx <= 1; dx++) {
            for (int dy = -1; dy <= 1; dy++) {
              for (int dz = -layers; dz <= layers; dz++) {
                IntList others = cells.get(new Cell(cell.x() + dx, cell.y() + dy, cell.z() + dz));
                if (others != null) {
                  pair(members, others, visitor);
                }
              }
            }
          }
        });
  }

  private void pair(IntList members, IntList others, Graph.EdgeVisitor<RuntimeException> visitor) {
    for (int i = 0; i < members.size(); i++) {
      int a = members.get(i);
      for (int j = 0; j < others.size(); j++) {
        int b = others.get(j);
        if (a < b
            && points.get(a).squaredDistanceTo(points.get(b)) <= reach * reach
            && points.get(a).distanceTo(points.get(b)) < unreached) {
          visitor.visit(a, b);
        }
      }
    }
  }
}
