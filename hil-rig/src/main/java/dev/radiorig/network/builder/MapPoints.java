package dev.radiorig.network.builder;

import static java.util.Objects.requireNonNull;

import dev.radiorig.network.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The points of a GeoJSON or KML map, as nodes. Heights and other shapes are left out. */
public final class MapPoints {
  private static final int FEATURE_BYTES = 200;

  private record Feature(@Nullable String id, @Nullable String displayName, Point place) {}

  private final TopologyBuilder builder;
  private final List<Feature> points = new ArrayList<>();
  private long otherShapes;

  public MapPoints(TopologyBuilder builder) {
    this.builder = builder;
  }

  public void add(@Nullable String id, @Nullable String displayName, String x, String y) {
    builder.heap().add(FEATURE_BYTES);
    ColumnChoice chosen = builder.options().columns();
    boolean isOrdered = chosen.has(Role.LON) && chosen.onlyOrdersCoordinates();
    if (isOrdered) {
      chosen.places().keySet().forEach(builder::found);
    }
    boolean swapped = isOrdered && chosen.index(Role.LAT) < chosen.index(Role.LON);
    points.add(
        new Feature(
            id,
            displayName,
            Coordinates.point(builder, swapped ? y : x, swapped ? x : y, "0", false)));
  }

  public void addOtherShape() {
    otherShapes++;
  }

  public boolean hasAny() {
    return !points.isEmpty() || otherShapes > 0;
  }

  /** Reports the nodes, after the last feature. */
  public void addNodes(boolean mayBeProjected) {
    builder.at(0);
    if (!builder.isWanted()) {
      return;
    }
    if (points.isEmpty()) {
      throw builder.error("of a map only points are read, and the file has none");
    }
    builder.positionsOnly(null);
    builder.count(otherShapes, "feature", "other than a point left out");
    long ids = points.stream().map(Feature::id).filter(Objects::nonNull).distinct().count();
    if (ids > 0 && ids < points.size()) {
      builder.remark("not every point has a name of its own, so the nodes are numbered from 0");
    }
    boolean projected =
        mayBeProjected
            && points.stream()
                .map(Feature::place)
                .anyMatch(place -> Math.abs(place.x()) > 360 || Math.abs(place.y()) > 180);
    if (projected) {
      builder.remark("the coordinates are no degrees, so the range is in their unit");
    }
    for (int i = 0; i < points.size(); i++) {
      Feature point = points.get(i);
      Point place = point.place();
      builder.uniqueNode(
          ids == points.size() ? requireNonNull(point.id()) : Integer.toString(i),
          point.displayName(),
          projected || !place.isKnown() ? place : builder.geographic(place.x(), place.y()));
    }
  }
}
