package dev.radiorig.topology.format;

import static dev.radiorig.topology.format.JsonValues.attributesOf;
import static dev.radiorig.topology.format.JsonValues.textOf;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.input.Documents;
import dev.radiorig.input.Limits;
import dev.radiorig.input.Row;
import dev.radiorig.json.Json;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * NetJSON, networkx and d3 node-link files, positions as a list or an {@code items} list, and
 * positions or neighbours in an object keyed by name. Lists are streamed.
 */
final class JsonReader {
  private static final Set<String> NODE_LISTS = Set.of("nodes", "items", "motes", "positions");
  private static final Set<String> LINK_LISTS = Set.of("links", "edges");
  private static final Set<String> WRAPPERS = Set.of("graph", "elements");
  private static final Set<String> COLLECTIONS = Set.of("collection", "graphs");

  private final Draft draft;
  private final JsonParser parser;
  private final KeyedValues keyed;
  private final List<String> nodeIds = new ArrayList<>();
  private final Map<String, String> endNames = new HashMap<>();
  private final List<String> ends = new ArrayList<>();
  private boolean endsAreNumbers = true;
  private boolean idsAreGiven;
  private boolean hasLinkList;
  private boolean directed;
  private boolean begun;

  private JsonReader(Draft draft, JsonParser parser) {
    this.draft = draft;
    this.parser = parser;
    keyed = new KeyedValues(draft);
  }

  static void read(Draft draft) {
    draft
        .file()
        .read(
            text -> {
              try (JsonParser parser = Documents.jsonParser(text)) {
                while (parser.nextToken() != null) {
                  new JsonReader(draft, parser).readGraph();
                }
                return draft;
              } catch (JsonProcessingException e) {
                throw Documents.explain(draft.file(), e);
              }
            });
  }

  /**
   * Counts as a graph from its first nodes or links on, since a collection may hold other things
   * too.
   */
  private void begin() {
    if (!begun) {
      draft.beginGraph();
    }
    begun = true;
  }

  private void readGraph() throws IOException {
    if (parser.isExpectedStartArrayToken()) {
      readNodes();
    } else if (parser.isExpectedStartObjectToken()) {
      readFields(true);
      readKeyedValues();
    } else {
      throw draft
          .file()
          .error(parser.currentLocation().getLineNr(), "expected a JSON object or list");
    }
    addLinks();
  }

  private void readFields(boolean top) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      String key = name.strip().toLowerCase(Locale.ROOT);
      JsonToken value = parser.nextToken();
      if (NODE_LISTS.contains(key) && value.isStructStart()) {
        readNodes();
      } else if (LINK_LISTS.contains(key) && value == JsonToken.START_ARRAY) {
        readLinks();
      } else if (key.equals("adjacency") && value == JsonToken.START_ARRAY) {
        readAdjacency();
      } else if (COLLECTIONS.contains(key) && value == JsonToken.START_ARRAY) {
        readCollection();
      } else if (WRAPPERS.contains(key) && value == JsonToken.START_OBJECT) {
        readFields(false);
      } else if (key.equals("directed") && value == JsonToken.VALUE_TRUE) {
        directed = true;
      } else if (top && key.equals("format") && value.isNumeric()) {
        Documents.requireFormat(draft.file().name(), parser.getValueAsInt());
      } else if (top && value.isStructStart()) {
        keyed.add(name, parser.currentTokenLocation().getLineNr(), element());
      } else {
        parser.skipChildren();
      }
    }
  }

  private void readCollection() throws IOException {
    while (parser.nextToken() == JsonToken.START_OBJECT) {
      JsonReader member = new JsonReader(draft, parser);
      member.readFields(false);
      member.addLinks();
    }
  }

  private JsonNode element() throws IOException {
    draft.at(parser.currentTokenLocation().getLineNr());
    JsonNode element = Json.MAPPER.readTree(parser);
    return element.path("data").isObject() && !element.has("id") ? element.path("data") : element;
  }

  /** Beside a list of links, the other values are only remarks about the graph. */
  private void readKeyedValues() {
    if (hasLinkList) {
      return;
    }
    if (keyed.areNeighbours()) {
      begin();
      hasLinkList = true;
      keyed.readLinks();
    } else {
      int listed = nodeIds.size();
      keyed.readPositions(this::addNode);
      if (listed > 0 && nodeIds.size() > listed) {
        draft
            .oddities()
            .remark("also taken for nodes: " + Text.some(nodeIds.subList(listed, nodeIds.size())));
      }
    }
  }

  private void readNodes() throws IOException {
    while (!parser.nextToken().isStructEnd()) {
      String key = parser.currentToken() == JsonToken.FIELD_NAME ? parser.currentName() : null;
      if (key != null) {
        parser.nextToken();
      }
      JsonNode node = element();
      if (key == null && node.has("source") && node.has("target")) {
        addLink(node);
        continue;
      }
      Attributes attributes = attributesOf(node);
      Optional<String> id =
          Optional.ofNullable(key)
              .or(
                  () ->
                      node.isValueNode()
                          ? Optional.of(node.asText())
                          : attributes.first(PositionReader.NAME));
      idsAreGiven |=
          key != null
              || node.isValueNode()
              || attributes.first(List.of("id", "nodeid")).isPresent();
      addNode(id.orElse(Integer.toString(nodeIds.size())), attributes);
    }
  }

  private void addNode(String id, Attributes attributes) {
    begin();
    nodeIds.add(id);
    draft.uniqueNode(id, attributes.displayName(), attributes.position(draft));
  }

  private void readLinks() throws IOException {
    hasLinkList = true;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      addLink(element());
    }
  }

  private void addLink(JsonNode link) {
    hasLinkList = true;
    endsOf(link).forEach(this::addEnd);
  }

  private List<JsonNode> endsOf(JsonNode link) {
    if (link.isArray()) {
      return List.of(link.path(0), link.path(1));
    }
    if (link.has("source") && link.has("target")) {
      return List.of(link.path("source"), link.path("target"));
    }
    List<String> keys = link.propertyStream().map(Map.Entry::getKey).toList();
    LinkColumns named =
        LinkColumns.of(new Row(0, keys))
            .orElseThrow(() -> draft.error("expected a link with a source and a target"));
    return List.of(link.path(keys.get(named.source())), link.path(keys.get(named.target())));
  }

  private void addEnd(JsonNode end) {
    begin();
    String name = textOf(end.isObject() ? end.path("id") : end);
    if (name.isBlank()) {
      throw draft.error("expected a link with a source and a target");
    }
    endsAreNumbers &= end.isInt();
    ends.add(endNames.computeIfAbsent(name, Function.identity()));
    if (ends.size() > 4 * Limits.LINKS) {
      Limits.checkSize(draft.file().name(), 0, ends.size());
    }
  }

  private void readAdjacency() throws IOException {
    hasLinkList = true;
    for (int node = 0; parser.nextToken() != JsonToken.END_ARRAY; node++) {
      JsonNode neighbours = element();
      if (node >= nodeIds.size()) {
        throw draft.error("expected 'nodes' before 'adjacency', with one list for each node");
      }
      for (JsonNode neighbour : neighbours) {
        draft.link(
            nodeIds.get(node), textOf(neighbour.isObject() ? neighbour.path("id") : neighbour));
      }
    }
  }

  /**
   * d3 and networkx 1 refer to nodes by their place in the list; that shows when the numbers are
   * not ids.
   */
  private void addLinks() {
    if (!hasLinkList && !nodeIds.isEmpty() && draft.isWanted()) {
      draft.positionsOnly(null);
    }
    if (directed) {
      draft.directed();
    }
    draft.at(0);
    boolean byPlace =
        endsAreNumbers
            && !(idsAreGiven && new HashSet<>(nodeIds).containsAll(endNames.keySet()))
            && endNames.keySet().stream()
                .mapToInt(Integer::parseInt)
                .allMatch(place -> place >= 0 && place < nodeIds.size());
    if (byPlace && idsAreGiven && !ends.isEmpty()) {
      draft
          .oddities()
          .remark(
              "the links' numbers are not ids, so they are taken for places in the list of nodes");
    }
    UnaryOperator<String> resolve =
        byPlace ? end -> nodeIds.get(Integer.parseInt(end)) : UnaryOperator.identity();
    for (int i = 0; i < ends.size(); i += 2) {
      draft.link(resolve.apply(ends.get(i)), resolve.apply(ends.get(i + 1)));
    }
  }
}
