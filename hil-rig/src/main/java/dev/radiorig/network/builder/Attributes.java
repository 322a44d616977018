package dev.radiorig.network.builder;

import dev.radiorig.input.Numbers;
import dev.radiorig.network.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a node in JSON, YAML, GraphML, GML or DOT, from which its display name and
 * position are taken. Keys are compared as a table's headers are.
 */
public final class Attributes {
  /** What files call the column or key that identifies a node, the most telling first. */
  public static final List<String> ID =
      List.of(
          "id",
          "ieeeaddr",
          "networkaddress",
          "nodeid",
          "node",
          "moteid",
          "mote",
          "name",
          "hostname",
          "mac",
          "eui64",
          "address",
          "uid",
          "label");

  private static final List<String> DISPLAY_NAME =
      List.of("label", "name", "hostname", "friendlyname");
  private static final List<String> POSITION =
      List.of("pos", "position", "coordinates", "coords", "location");

  private final Map<String, String> values = new HashMap<>();

  /** Keeps the first value of each key. */
  public void put(String key, String value) {
    values.putIfAbsent(plain(key), value);
  }

  public void replace(String key, String value) {
    values.put(plain(key), value);
  }

  public static String plain(String key) {
    return key.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
  }

  public Optional<String> first(List<String> keys) {
    return keys.stream()
        .map(values::get)
        .filter(value -> value != null && !value.isBlank())
        .findFirst();
  }

  public @Nullable String displayName() {
    return first(DISPLAY_NAME).orElse(null);
  }

  /** For a key in lower case. */
  public static boolean isPositionKey(String key) {
    return Coordinates.X.contains(key)
        || Coordinates.LONGITUDE.contains(key)
        || POSITION.contains(key);
  }

  public boolean mentionsPosition() {
    return values.keySet().stream().anyMatch(Attributes::isPositionKey);
  }

  /**
   * The position. Where it decides the links, a coordinate that is no number is an error; where it
   * is only drawn, it is not.
   */
  public @Nullable Point position(TopologyBuilder builder) {
    ColumnChoice chosen = builder.options().columns();
    boolean degrees =
        (first(Coordinates.X).isEmpty() || chosen.has(Role.LON))
            && first(Coordinates.LONGITUDE).isPresent();
    List<String> parts =
        first(degrees ? Coordinates.LONGITUDE : Coordinates.X)
            .map(
                x ->
                    List.of(
                        x,
                        first(degrees ? Coordinates.LATITUDE : Coordinates.Y).orElse(""),
                        first(Coordinates.Z).orElse("0")))
            .or(
                () ->
                    first(POSITION)
                        .map(
                            text ->
                                List.of(
                                    (text.replaceAll("[!()\\[\\]]", "").strip() + ",0,0")
                                        .split("[,\\s]+", -1))))
            .orElse(null);
    if (parts == null
        || (builder.options().range() == null
            && parts.stream().limit(3).mapToDouble(Numbers::parse).anyMatch(Double::isNaN))) {
      return null;
    }
    if (!chosen.hasPosition()) {
      return Coordinates.point(builder, parts.get(0), parts.get(1), parts.get(2), degrees);
    }
    chosen.places().keySet().stream()
        .filter(role -> role.isCoordinate() && chosen.index(role) >= 0)
        .forEach(builder::found);
    if (chosen.has(Role.LON) && !degrees && chosen.index(Role.LON) < 0) {
      return null;
    }
    int east = !degrees && chosen.index(Role.LAT) < chosen.index(Role.LON) ? 1 : 0;
    return Coordinates.point(
        builder,
        parts.get(east),
        parts.get(1 - east),
        chosen.has(Role.Z) ? parts.get(2) : "0",
        chosen.has(Role.LON));
  }
}
