package dev.radiorig.network.format.document;

import static dev.radiorig.network.format.document.JsonValues.attributesOf;
import static dev.radiorig.network.format.document.JsonValues.textOf;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.input.Documents;
import dev.radiorig.input.Numbers;
import dev.radiorig.json.Json;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.MapPoints;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One graph of a JSON or YAML file, from one value or several: lists of nodes and links, positions
 * as a list, GeoJSON features, or positions or neighbours in an object keyed by name. Lists are
 * streamed.
 */
final class GraphObjectReader {
  private static final Set<String> NODE_LISTS = Set.of("nodes", "items", "motes", "positions");
  private static final Set<String> LINK_LISTS = Set.of("links", "edges");
  private static final Set<String> WRAPPERS = Set.of("graph", "elements");
  private static final Set<String> COLLECTIONS = Set.of("collection", "graphs");

  /** Coordinates that stand beside a list of nodes and are no node. */
  private static final Set<String> MAP_SETTINGS = Set.of("origin", "bbox");

  private static final int NEIGHBOUR_BYTES = 400;

  private final TopologyBuilder builder;
  private final MapPoints features;
  private final LinkList links;
  private final List<String> nodeIds = new ArrayList<>();
  private final List<JsonNode> neighbours = new ArrayList<>();
  private final Set<String> paths = new LinkedHashSet<>();
  private boolean idsAreGiven;
  private boolean hasLinkList;
  private boolean hasPositions;
  private boolean hasKnownMember;
  private boolean directed;
  private boolean begun;

  GraphObjectReader(TopologyBuilder builder) {
    this.builder = builder;
    features = new MapPoints(builder);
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
   * Reads the value at the parser.
   *
   * @param top whether its keys may be the names of nodes
   */
  void add(JsonParser parser, boolean top) throws IOException {
    String key = parser.currentName() == null ? "" : keyOf(parser);
    String path = JsonPaths.of(parser);
    int listed = nodeIds.size();
    boolean hadLinkList = hasLinkList;
    KeyedValues keyed = new KeyedValues(builder);
    if (top && isList(key, parser.currentToken())) {
      readList(parser, key);
    } else if (parser.isExpectedStartArrayToken()) {
      paths.add(path);
      readNodes(parser, true);
    } else if (parser.isExpectedStartObjectToken()) {
      readFields(parser, top ? keyed : null);
    }
    // Beside a list of links, the other values are only remarks about the graph.
    if ((hadLinkList || !hasLinkList) && (begun || !features.hasAny())) {
      readKeyedValues(keyed, nodeIds.size() > listed, path);
    }
  }

  /** Whether the file may have more of this graph under keys of other names. */
  boolean mayHaveOtherParts() {
    return !hasLinkList && neighbours.isEmpty() && !features.hasAny() && !hasKnownMember;
  }

  /** Those of the lists that have been read. */
  Set<String> paths() {
    return paths;
  }

  /** After the last value: reports the graph, and says whether it was of a known shape. */
  boolean finish() {
    if ((begun || features.hasAny())
        && builder.isWanted()
        && !paths.equals(Set.of(JsonPaths.TOP))) {
      builder.notes().readAs("from " + JsonPaths.show(paths));
    }
    if (!begun && features.hasAny()) {
      begin();
      // Before RFC 7946, coordinates could be in any projection.
      features.addNodes(true);
      return true;
    }
    if (!hasLinkList && builder.options().range() == null) {
      neighbours.forEach(this::addLink);
    } else if (!hasLinkList && !neighbours.isEmpty()) {
      builder.remark("the nodes' lists of neighbours are left out, since --range is given");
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

  /** Values under other keys go to {@code keyed}, if there is one. */
  private void readFields(JsonParser parser, @Nullable KeyedValues keyed) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      String key = keyOf(parser);
      JsonToken value = parser.nextToken();
      if (isList(key, value)) {
        readList(parser, key);
      } else if (key.equals("adjacency") && value == JsonToken.START_ARRAY) {
        readAdjacency(parser);
      } else if (isWrapper(key, value)) {
        readFields(parser, null);
      } else if (key.equals("directed") && Numbers.isTrue(parser.getText())) {
        directed = true;
      } else if (keyed != null && key.equals("format") && value.isNumeric()) {
        Documents.requireFormat(builder.file().name(), parser.getValueAsInt());
      } else if (keyed != null && value.isStructStart()) {
        keyed.add(name, parser.currentTokenLocation().getLineNr(), element(parser));
      } else {
        parser.skipChildren();
      }
    }
  }

  private void readList(JsonParser parser, String key) throws IOException {
    paths.add(JsonPaths.of(parser));
    if (NODE_LISTS.contains(key)) {
      readNodes(parser, false);
      return;
    }
    hasLinkList |= LINK_LISTS.contains(key);
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (LINK_LISTS.contains(key)) {
        addLink(element(parser));
      } else if (key.equals("features")) {
        GeoJsonPoints.add(element(parser), features);
      } else if (parser.isExpectedStartObjectToken()) {
        GraphObjectReader member = new GraphObjectReader(builder);
        member.add(parser, false);
        hasKnownMember |= member.finish();
      } else {
        parser.skipChildren();
      }
    }
  }

  private JsonNode element(JsonParser parser) throws IOException {
    builder.at(parser.currentTokenLocation().getLineNr());
    JsonNode element = Json.MAPPER.readTree(parser);
    return JsonValues.withChosenKeys(
        element.path("data").isObject() && !element.has("id") ? element.path("data") : element,
        builder);
  }

  private void readKeyedValues(KeyedValues keyed, boolean besideAList, String path) {
    if (keyed.areNeighbours()) {
      begin();
      hasLinkList = true;
      paths.add(path);
      keyed.readLinks();
      return;
    }
    int listed = nodeIds.size();
    keyed.readNodes(
        besideAList,
        (name, node) -> {
          if (!besideAList || !MAP_SETTINGS.contains(name)) {
            addNode(name, node, attributesOf(node));
          }
        });
    if (nodeIds.size() == listed) {
      return;
    }
    paths.add(path);
    if (besideAList) {
      builder.remark("also taken for nodes: " + Text.some(nodeIds.subList(listed, nodeIds.size())));
    } else if (!keyed.others().isEmpty()) {
      builder.remark("left out, as without coordinates: " + Text.some(keyed.others()));
    }
  }

  private void readNodes(JsonParser parser, boolean bareList) throws IOException {
    while (!parser.nextToken().isStructEnd()) {
      String key = parser.currentToken() == JsonToken.FIELD_NAME ? parser.currentName() : null;
      if (key != null) {
        parser.nextToken();
      }
      JsonNode element = element(parser);
      Attributes attributes = attributesOf(element);
      if (MeshNodes.isPacket(element)) {
        addPacket(element);
      } else if (key == null
          && ((element.has("source") && element.has("target"))
              || (bareList && !attributes.mentionsPosition() && links.isLink(element)))) {
        addLink(element);
      } else if (bareList && GeoJsonPoints.isFeature(element)) {
        GeoJsonPoints.add(element, features);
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
    begin();
    nodeIds.add(id);
    hasPositions |= attributes.mentionsPosition();
    builder.uniqueNode(id, attributes.displayName(), attributes.position(builder));
    MeshNodes.otherNames(id, attributes).forEach(other -> links.alias(other, id));
    for (JsonNode link : MeshNodes.links(id, node)) {
      builder.heap().add(NEIGHBOUR_BYTES);
      neighbours.add(link);
    }
    node.path("local_addresses").forEach(address -> links.alias(textOf(address), id));
  }

  private void addPacket(JsonNode packet) {
    JsonNode info = MeshNodes.neighbourInfo(packet);
    builder.count(info.isMissingNode() ? 1 : 0, "packet", "without a list of neighbours left out");
    MeshNodes.links(
            attributesOf(info).first(Attributes.ID).orElse(textOf(packet.path("from"))), info)
        .forEach(this::addLink);
  }

  private void addLink(JsonNode link) {
    begin();
    hasLinkList = true;
    links.add(link);
  }

  private void readAdjacency(JsonParser parser) throws IOException {
    hasLinkList = true;
    for (int node = 0; parser.nextToken() != JsonToken.END_ARRAY; node++) {
      JsonNode neighbours = element(parser);
      if (node >= nodeIds.size()) {
        throw builder.error("expected 'nodes' before 'adjacency', with one list for each node");
      }
      for (JsonNode neighbour : neighbours) {
        builder.link(nodeIds.get(node), JsonValues.idOf(neighbour));
      }
    }
  }
}
