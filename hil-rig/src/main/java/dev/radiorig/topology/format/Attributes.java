package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.topology.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a node in JSON, GraphML, GML or DOT, from which its display name and position
 * are taken. Keys are compared as a table's headers are.
 */
final class Attributes {
  private static final List<String> DISPLAY_NAME = List.of("label", "name", "hostname");
  private static final List<String> POSITION =
      List.of("pos", "position", "coordinates", "coords", "location");

  private final Map<String, String> values = new HashMap<>();

  /** Keeps the first value of each key. */
  void put(String key, String value) {
    values.putIfAbsent(
        key.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", ""), value);
  }

  Optional<String> first(List<String> keys) {
    return keys.stream()
        .map(values::get)
        .filter(value -> value != null && !value.isBlank())
        .findFirst();
  }

  @Nullable String displayName() {
    return first(DISPLAY_NAME).orElse(null);
  }

  boolean mentionsPosition() {
    return Stream.of(PositionReader.X, PositionReader.LONGITUDE, POSITION)
        .flatMap(List::stream)
        .anyMatch(values::containsKey);
  }

  /**
   * The position. Where it decides the links, a coordinate that is no number is an error; where it
   * is only drawn, it is not.
   */
  @Nullable Point position(Draft draft) {
    boolean degrees =
        first(PositionReader.X).isEmpty() && first(PositionReader.LONGITUDE).isPresent();
    List<String> parts =
        first(degrees ? PositionReader.LONGITUDE : PositionReader.X)
            .map(
                x ->
                    List.of(
                        x,
                        first(degrees ? PositionReader.LATITUDE : PositionReader.Y).orElse(""),
                        first(PositionReader.Z).orElse("0")))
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
        || (draft.options().range() == null
            && parts.stream().limit(3).mapToDouble(Numbers::parse).anyMatch(Double::isNaN))) {
      return null;
    }
    return PositionReader.point(draft, parts.get(0), parts.get(1), parts.get(2), degrees);
  }
}
