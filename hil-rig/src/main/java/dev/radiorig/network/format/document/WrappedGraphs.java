package dev.radiorig.network.format.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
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

  /** The paths of the outermost objects with nodes or links; none if the top is to be read. */
  static Set<String> find(JsonParser parser) throws IOException {
    WrappedGraphs search = new WrappedGraphs(parser);
    while (!search.topIsAGraph && parser.nextToken() != null) {
      search.paths.addAll(search.value(true));
    }
    return search.topIsAGraph ? Set.of() : search.paths;
  }

  /** Of an object, at its start and at its end. */
  static String pathOf(JsonParser parser) {
    JsonStreamContext context = parser.getParsingContext();
    return (parser.isExpectedStartObjectToken() ? context.getParent() : context)
        .pathAsPointer()
        .toString();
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
        : hasList && !topIsAGraph ? List.of(pathOf(parser)) : found;
  }
}
