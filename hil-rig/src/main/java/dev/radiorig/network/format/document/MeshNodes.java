package dev.radiorig.network.format.document;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.radiorig.input.Numbers;
import dev.radiorig.json.Json;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.Coordinates;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How Meshtastic, MeshCore and their maps describe a node and its neighbours. */
final class MeshNodes {
  /** What {@code meshtastic --info} prints before its nodes. */
  static final String INFO_HEADING = "Nodes in mesh: ";

  private static final List<String> NEIGHBOURS = List.of("neighbors", "neighbours");
  private static final List<String> MESHTASTIC =
      List.of("longname", "shortname", "hwmodel", "longitudei");
  private static final List<String> PUBLIC_KEY = List.of("publickey", "pubkey", "pubkeyprefix");
  private static final Pattern NODE_NUMBER = Pattern.compile("!\\p{XDigit}{1,8}");
  private static final double MESHTASTIC_UNITS_PER_DEGREE = 1e7;

  private MeshNodes() {}

  /** For a {@link Attributes#plain} key. */
  static boolean isKeyOfANode(String key) {
    return NEIGHBOURS.contains(key) || MESHTASTIC.contains(key);
  }

  /** Only the object of nodes, on the lines that it has in the output. */
  static Reader nodesOfInfo(BufferedReader text) throws IOException {
    StringBuilder json = new StringBuilder();
    String line = text.readLine();
    for (; line != null && !line.startsWith(INFO_HEADING); line = text.readLine()) {
      json.append('\n');
    }
    for (; line != null && !line.startsWith("Preferences:"); line = text.readLine()) {
      json.append(line.replaceFirst("^" + INFO_HEADING, "")).append('\n');
    }
    return new StringReader(json.toString());
  }

  /** Adds the id, name and position of such a node under their usual keys. */
  static void complete(JsonNode node, Attributes attributes) {
    if (node.path("user").has("longName")) {
      attributes.put("longname", node.path("user").path("longName").asText());
    }
    boolean meshtastic =
        attributes.first(MESHTASTIC).isPresent() || (node.has("num") && node.has("user"));
    if (!meshtastic
        && attributes.first(PUBLIC_KEY).or(() -> attributes.first(List.of("advname"))).isEmpty()) {
      return;
    }
    if (attributes.first(Attributes.ID).isEmpty()) {
      Optional.ofNullable(node.path("user").path("id").textValue())
          .or(
              () ->
                  attributes.first(
                      List.of("num", "nodenum", "publickey", "pubkey", "pubkeyprefix", "advname")))
          .ifPresent(id -> attributes.replace("id", id));
    }
    attributes
        .first(List.of("longname", "advname"))
        .ifPresent(name -> attributes.put("friendlyname", name));
    double east = coordinate(attributes, Coordinates.LONGITUDE, "longitudei");
    double north = coordinate(attributes, Coordinates.LATITUDE, "latitudei");
    if (!Double.isNaN(east + north)) {
      // Maps pass Meshtastic's whole numbers on under the usual keys. Without a fix, both give 0,
      // 0.
      double unit =
          meshtastic && Math.max(Math.abs(east), Math.abs(north)) > 360
              ? MESHTASTIC_UNITS_PER_DEGREE
              : 1;
      boolean hasFix = east != 0 || north != 0;
      attributes.replace("longitude", hasFix ? Double.toString(east / unit) : "none");
      attributes.replace("latitude", hasFix ? Double.toString(north / unit) : "none");
    }
  }

  private static double coordinate(Attributes attributes, List<String> keys, String whole) {
    return Numbers.parse(
        attributes.first(keys).or(() -> attributes.first(List.of(whole))).orElse(""));
  }

  /** What else links may call a node: its number for its "!" name and back, its key, its name. */
  static Stream<String> otherNames(String id, Attributes attributes) {
    Optional<String> respelled =
        NODE_NUMBER.matcher(id).matches()
            ? Optional.of(Long.toString(Long.parseLong(id.substring(1), 16)))
            : attributes
                .first(MESHTASTIC)
                .filter(any -> Numbers.isWhole(id))
                .map(any -> "!%08x".formatted(Long.parseLong(id)));
    return Stream.of(respelled, attributes.first(PUBLIC_KEY), attributes.first(List.of("advname")))
        .flatMap(Optional::stream);
  }

  /** A packet's sender and addressee need not hear each other. */
  static boolean isPacket(JsonNode element) {
    return element.has("from")
        && (element.has("decoded") || (element.has("sender") && element.has("payload")));
  }

  /** The part of a node or a packet that lists neighbours, or a missing node. */
  static JsonNode neighbourInfo(JsonNode element) {
    return Stream.of(
            element,
            element.path("neighborinfo"),
            element.path("neighborInfo"),
            element.path("payload"),
            element.path("decoded").path("neighborinfo"))
        .filter(part -> NEIGHBOURS.stream().anyMatch(key -> part.path(key).isContainerNode()))
        .findFirst()
        .orElse(MissingNode.getInstance());
  }

  /** A link from each neighbour that a node has heard. They are in a list, or keyed by name. */
  static List<JsonNode> links(String id, JsonNode node) {
    List<JsonNode> links = new ArrayList<>();
    JsonNode info = neighbourInfo(node);
    for (String key : NEIGHBOURS) {
      JsonNode heard = info.path(key);
      heard.properties().forEach(entry -> links.add(link(entry.getKey(), id, entry.getValue())));
      if (heard.isArray()) {
        heard.forEach(entry -> links.add(link(JsonValues.idOf(entry), id, entry)));
      }
    }
    return links;
  }

  private static JsonNode link(String from, String to, JsonNode entry) {
    ObjectNode link =
        entry instanceof ObjectNode fields ? fields.deepCopy() : Json.MAPPER.createObjectNode();
    return link.put("source", from).put("target", to);
  }
}
