package dev.radiorig.network.format.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.radiorig.network.builder.Attributes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds graphs that lie under keys of any name, as in Zigbee2MQTT's replies and Freifunk's maps.
 */
final class WrappedGraphs {
  private static final Set<String> LISTS = Set.of("nodes", "motes", "links", "edges", "features");

  private final JsonParser parser;
  private final Set<String> paths = new HashSet<>();
  private boolean topIsAGraph;

  private WrappedGraphs(JsonParser parser) {
    this.parser = parser;
  }

  /**
   * The paths of the outermost objects with nodes or links, from the parser's value on; none if
   * that value itself is to be read.
   *
   * @param alone whether the values that follow it are left out
   */
  static Set<String> find(JsonParser parser, boolean alone) throws IOException {
    WrappedGraphs search = new WrappedGraphs(parser);
    do {
      search.paths.addAll(search.value(true));
    } while (!alone && !search.topIsAGraph && parser.nextToken() != null);
    return search.topIsAGraph ? Set.of() : search.paths;
  }

  private List<String> value(boolean top) throws IOException {
    if (parser.isExpectedStartObjectToken()) {
      return object(top);
    }
    List<String> found = new ArrayList<>();
    if (parser.isExpectedStartArrayToken()) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        found.addAll(value(false));
      }
    }
    return found;
  }

  private List<String> object(boolean top) throws IOException {
    List<String> found = new ArrayList<>();
    boolean hasList = false;
    boolean isNode = false;
    while (!topIsAGraph && parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = GraphObjectReader.keyOf(parser);
      boolean struct = parser.nextToken().isStructStart();
      if (top && GraphObjectReader.isList(key, parser.currentToken())) {
        topIsAGraph = true;
      } else if (struct
          && LISTS.contains(key)
          && (parser.isExpectedStartArrayToken() || key.equals("nodes"))) {
        hasList = true;
        parser.skipChildren();
      } else if (struct) {
        found.addAll(value(top && GraphObjectReader.isWrapper(key, parser.currentToken())));
      }
      isNode |= Attributes.isPositionKey(key);
    }
    return isNode && hasList
        ? List.of()
        : hasList && !topIsAGraph ? List.of(JsonPaths.of(parser)) : found;
  }
}
