package dev.radiorig.network.format.document;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.MapPoints;
import java.util.List;
import java.util.Locale;

/** The features of a GeoJSON file. */
final class GeoJsonPoints {
  private GeoJsonPoints() {}

  static boolean isFeature(JsonNode element) {
    return (element.path("geometry").has("coordinates")
            && !JsonValues.attributesOf(element).mentionsPosition())
        || element.path("type").asText().equals("Feature");
  }

  /** Passes over what is no feature. */
  static void add(JsonNode feature, MapPoints map) {
    if (!isFeature(feature)) {
      return;
    }
    JsonNode geometry = feature.path("geometry");
    JsonNode coordinates = geometry.path("coordinates");
    switch (geometry.path("type").asText().strip().toLowerCase(Locale.ROOT)) {
      case "point", "" -> add(feature, coordinates, map);
      case "multipoint" -> coordinates.forEach(point -> add(feature, point, map));
      default -> map.addOtherShape();
    }
  }

  private static void add(JsonNode feature, JsonNode point, MapPoints map) {
    Attributes attributes = JsonValues.attributesOf(feature);
    String id =
        attributes
            .first(List.of("id"))
            .or(() -> JsonValues.attributesOf(feature.path("properties")).first(Attributes.ID))
            .orElse(null);
    map.add(
        id,
        attributes.displayName(),
        JsonValues.textOf(point.path(0)),
        JsonValues.textOf(point.path(1)));
  }
}
