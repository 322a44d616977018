package dev.radiorig.network.format.document;

import static dev.radiorig.network.format.document.JsonValues.attributesOf;
import static dev.radiorig.network.format.document.JsonValues.textOf;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.network.Point;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.Coordinates;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The point features of a GeoJSON file, as nodes. Heights are left out. */
final class GeoJsonPoints {
  private static final int FEATURE_BYTES = 200;

  private record Feature(@Nullable String id, @Nullable String displayName, Point place) {}

  private final TopologyBuilder builder;
  private final List<Feature> points = new ArrayList<>();
  private long otherShapes;

  GeoJsonPoints(TopologyBuilder builder) {
    this.builder = builder;
  }

  static boolean isFeature(JsonNode element) {
    return (element.path("geometry").has("coordinates")
            && !attributesOf(element).mentionsPosition())
        || element.path("type").asText().equals("Feature");
  }

  boolean hasAny() {
    return !points.isEmpty() || otherShapes > 0;
  }

  /** Passes over what is no feature. */
  void add(JsonNode feature) {
    if (!isFeature(feature)) {
      return;
    }
    JsonNode geometry = feature.path("geometry");
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText().strip().toLowerCase(Locale.ROOT)) {
      case "point", "" -> add(feature, coordinates);
      case "multipoint" -> coordinates.forEach(point -> add(feature, point));
      default -> otherShapes++;
    }
  }

  private void add(JsonNode feature, JsonNode coordinates) {
    builder.heap().add(FEATURE_BYTES);
    Attributes attributes = attributesOf(feature);
    String id =
        attributes
            .first(List.of("id"))
            .or(() -> attributesOf(feature.path("properties")).first(Attributes.ID))
            .orElse(null);
    points.add(
        new Feature(
            id,
            attributes.displayName(),
            Coordinates.point(
                builder, textOf(coordinates.path(0)), textOf(coordinates.path(1)), "0", false)));
  }

  void addNodes() {
    builder.at(0);
    if (!builder.isWanted()) {
      return;
    }
    if (points.isEmpty()) {
      throw builder.error("of GeoJSON only points are read, and the file has none");
    }
    builder.positionsOnly(null);
    builder.notes().count(otherShapes, "feature", "other than a point left out");
    long ids = points.stream().map(Feature::id).filter(Objects::nonNull).distinct().count();
    if (ids > 0 && ids < points.size()) {
      builder
          .notes()
          .remark("not every point has a name of its own, so the nodes are numbered from 0");
    }
    // Before RFC 7946, coordinates could be in any projection.
    boolean projected =
        points.stream()
            .map(Feature::place)
            .anyMatch(place -> Math.abs(place.x()) > 360 || Math.abs(place.y()) > 180);
    if (projected) {
      builder.notes().remark("the coordinates are no degrees, so the range is in their unit");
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
