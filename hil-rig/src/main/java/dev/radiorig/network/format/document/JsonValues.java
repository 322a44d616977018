package dev.radiorig.network.format.document;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.radiorig.input.Numbers;
import dev.radiorig.json.Json;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.ColumnChoice;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.List;

/** What a JSON value says about a node. */
final class JsonValues {
  private JsonValues() {}

  /** The node that a link's end refers to, by a name or by an object that holds one. */
  static String idOf(JsonNode end) {
    if (!end.isObject()) {
      return textOf(end);
    }
    return end.has("id")
        ? textOf(end.path("id"))
        : attributesOf(end).first(Attributes.ID).orElse("");
  }

  static Attributes attributesOf(JsonNode node) {
    // Freifunk's nodes.json has all that matters one level down.
    if (node.path("nodeinfo").isObject()) {
      return attributesOf(node.path("nodeinfo"));
    }
    Attributes attributes = new Attributes();
    if (node.isArray() && node.size() >= 2 && node.size() <= 4) {
      boolean named =
          node.size() == 4 || (node.size() == 3 && !Numbers.isNumber(node.path(0).asText()));
      List<String> keys = named ? List.of("id", "x", "y", "z") : List.of("x", "y", "z");
      for (int i = 0; i < node.size(); i++) {
        attributes.put(keys.get(i), textOf(node.path(i)));
      }
      return Numbers.isNumber(node.path(1).asText()) ? attributes : new Attributes();
    }
    node.properties().stream()
        .filter(field -> !field.getValue().isObject())
        .forEach(field -> attributes.put(field.getKey(), textOf(field.getValue())));
    for (String inner : List.of("position", "pos", "location", "coordinates", "properties")) {
      node.path(inner).properties().stream()
          .filter(field -> !field.getKey().equals("id"))
          .forEach(field -> attributes.put(field.getKey(), textOf(field.getValue())));
    }
    MeshNodes.complete(node, attributes);
    return attributes;
  }

  /** An object or a row, with what {@code --columns} names put first under its usual keys. */
  static JsonNode withChosenKeys(JsonNode element, TopologyBuilder builder) {
    ColumnChoice choice = builder.options().columns();
    if (choice.isEmpty() || choice.onlyOrdersCoordinates()) {
      return element;
    }
    ObjectNode chosen = Json.MAPPER.createObjectNode();
    choice
        .places()
        .forEach(
            (role, key) -> {
              JsonNode value =
                  choice.index(role) >= 0
                      ? element.path(choice.index(role))
                      : element.has(key) ? element.path(key) : element.at(JsonPaths.parse(key));
              if (!value.isMissingNode()) {
                chosen.set(role.title(), value);
                builder.found(role);
              }
            });
    if (chosen.isEmpty()) {
      return element;
    }
    element.properties().forEach(field -> chosen.putIfAbsent(field.getKey(), field.getValue()));
    return chosen;
  }

  /** A list is written as networkx's tuple ids are, such as "(0, 1)". */
  static String textOf(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(JsonValues::textOf).collect(joining(", ", "(", ")"));
    }
    return value.isNull() ? "" : value.asText();
  }
}
