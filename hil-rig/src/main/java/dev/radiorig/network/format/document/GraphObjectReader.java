package dev.radiorig.network.format.document;

import static dev.radiorig.network.format.document.JsonValues.attributesOf;
import static dev.radiorig.network.format.document.JsonValues.textOf;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.input.Documents;
import dev.radiorig.json.Json;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One JSON or YAML value that holds a graph: lists of nodes and links, positions as a list, GeoJSON
 * features, or positions or neighbours in an object keyed by name. Lists are streamed.
 */
final class GraphObjectReader {
  private static final Set<String> NODE_LISTS = Set.of("nodes", "items", "motes", "positions");
  private static final Set<String> LINK_LISTS = Set.of("links", "edges");
  private static final Set<String> WRAPPERS = Set.of("graph", "elements");
  private static final Set<String> COLLECTIONS = Set.of("collection", "graphs");

  /** Coordinates that stand beside a list of nodes and are no node. */
  private static final Set<String> MAP_SETTINGS = Set.of("origin", "bbox");

  private final TopologyBuilder builder;
  private final JsonParser parser;
  private final KeyedValues keyed;
  private final GeoJsonPoints features;
  private final LinkList links;
  private final List<String> nodeIds = new ArrayList<>();
  private boolean idsAreGiven;
  private boolean hasLinkList;
  private boolean hasPositions;
  private boolean hasKnownMember;
  private boolean directed;
  private boolean begun;

  GraphObjectReader(TopologyBuilder builder, JsonParser parser) {
    this.builder = builder;
    this.parser = parser;
    keyed = new KeyedValues(builder);
    features = new GeoJsonPoints(builder);
    links = new LinkList(builder);
  }

  static String keyOf(JsonParser parser) throws IOException {
    return parser.currentName().strip().toLowerCase(Locale.ROOT);
  }

  /** Whether a key and the start of its value are one of the lists that a graph is made of. */
  static boolean isList(String key, JsonToken value) {
    return (NODE_LISTS.contains(key) && value.isStructStart())
        || (value == JsonToken.START_ARRAY
            && (LINK_LISTS.contains(key) || COLLECTIONS.contains(key) || key.equals("features")));
  }

  /** Whether they are an object whose fields count as those of the graph around it. */
  static boolean isWrapper(String key, JsonToken value) {
    return WRAPPERS.contains(key) && value == JsonToken.START_OBJECT;
  }

  /**
   * Reads the value at the parser, and says whether it was of a known shape.
   *
   * @param top whether it is the whole document, whose keys may be the names of nodes
   */
  boolean read(boolean top) throws IOException {
    if (parser.isExpectedStartArrayToken()) {
      readNodes();
    } else if (parser.isExpectedStartObjectToken()) {
      readFields(top);
    }
    if (!begun && features.hasAny()) {
      begin();
      features.addNodes();
      return true;
    }
    // Beside a list of links, the other values are only remarks about the graph.
    if (!hasLinkList) {
      readKeyedValues();
    }
    if (!hasLinkList && !nodeIds.isEmpty() && builder.isWanted()) {
      builder.positionsOnly(null);
    }
    if (directed) {
      builder.directed();
    }
    links.addAll(nodeIds, idsAreGiven, directed);
    return hasKnownMember || (begun && (hasLinkList || hasPositions));
  }

  /**
   * Counts as a graph from its first nodes or links on, since a collection may hold other things
   * too.
   */
  private void begin() {
    if (!begun) {
      builder.beginGraph();
    }
    begun = true;
  }

  private void readFields(boolean top) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      String key = keyOf(parser);
      JsonToken value = parser.nextToken();
      if (isList(key, value)) {
        readList(key);
      } else if (key.equals("adjacency") && value == JsonToken.START_ARRAY) {
        readAdjacency();
      } else if (isWrapper(key, value)) {
        readFields(false);
      } else if (key.equals("directed") && value == JsonToken.VALUE_TRUE) {
        directed = true;
      } else if (top && key.equals("format") && value.isNumeric()) {
        Documents.requireFormat(builder.file().name(), parser.getValueAsInt());
      } else if (top && value.isStructStart()) {
        keyed.add(name, parser.currentTokenLocation().getLineNr(), element());
      } else {
        parser.skipChildren();
      }
    }
  }

  private void readList(String key) throws IOException {
    if (NODE_LISTS.contains(key)) {
      readNodes();
      return;
    }
    hasLinkList |= LINK_LISTS.contains(key);
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (LINK_LISTS.contains(key)) {
        addLink(element());
      } else if (key.equals("features")) {
        features.add(element());
      } else if (parser.isExpectedStartObjectToken()) {
        hasKnownMember |= new GraphObjectReader(builder, parser).read(false);
      } else {
        parser.skipChildren();
      }
    }
  }

  private JsonNode element() throws IOException {
    builder.at(parser.currentTokenLocation().getLineNr());
    JsonNode element = Json.MAPPER.readTree(parser);
    return element.path("data").isObject() && !element.has("id") ? element.path("data") : element;
  }

  private void readKeyedValues() {
    if (keyed.areNeighbours()) {
      begin();
      hasLinkList = true;
      keyed.readLinks();
      return;
    }
    int listed = nodeIds.size();
    keyed.readPositions(
        (name, attributes) -> {
          if (listed == 0 || !MAP_SETTINGS.contains(name)) {
            addNode(name, attributes);
          }
        });
    if (listed > 0 && nodeIds.size() > listed) {
      builder
          .notes()
          .remark("also taken for nodes: " + Text.some(nodeIds.subList(listed, nodeIds.size())));
    }
  }

  private void readNodes() throws IOException {
    boolean bareList = parser.getParsingContext().getParent().inRoot();
    while (!parser.nextToken().isStructEnd()) {
      String key = parser.currentToken() == JsonToken.FIELD_NAME ? parser.currentName() : null;
      if (key != null) {
        parser.nextToken();
      }
      JsonNode element = element();
      Attributes attributes = attributesOf(element);
      if (key == null
          && ((element.has("source") && element.has("target"))
              || (bareList && !attributes.mentionsPosition() && links.isLink(element)))) {
        addLink(element);
      } else if (bareList && GeoJsonPoints.isFeature(element)) {
        features.add(element);
      } else {
        addNode(
            key != null ? key : element.isValueNode() ? element.asText() : null,
            element,
            attributes);
      }
    }
  }

  private void addNode(@Nullable String name, JsonNode node, Attributes attributes) {
    idsAreGiven |=
        name != null || attributes.first(List.of("id", "nodeid", "ieeeaddr")).isPresent();
    String id =
        name != null
            ? name
            : attributes.first(Attributes.ID).orElse(Integer.toString(nodeIds.size()));
    addNode(id, attributes);
    node.path("local_addresses").forEach(address -> links.alias(textOf(address), id));
  }

  private void addNode(String id, Attributes attributes) {
    begin();
    nodeIds.add(id);
    hasPositions |= attributes.mentionsPosition();
    builder.uniqueNode(id, attributes.displayName(), attributes.position(builder));
  }

  private void addLink(JsonNode link) {
    begin();
    hasLinkList = true;
    links.add(link);
  }

  private void readAdjacency() throws IOException {
    hasLinkList = true;
    for (int node = 0; parser.nextToken() != JsonToken.END_ARRAY; node++) {
      JsonNode neighbours = element();
      if (node >= nodeIds.size()) {
        throw builder.error("expected 'nodes' before 'adjacency', with one list for each node");
      }
      for (JsonNode neighbour : neighbours) {
        builder.link(nodeIds.get(node), JsonValues.idOf(neighbour));
      }
    }
  }
}
