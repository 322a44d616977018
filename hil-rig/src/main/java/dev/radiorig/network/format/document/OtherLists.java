package dev.radiorig.network.format.document;

import com.fasterxml.jackson.core.JsonParser;
import dev.radiorig.input.Row;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.network.format.table.LinkColumns;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Lists of positions or links under keys that the reader does not know. One is read if nothing else
 * can be meant. Otherwise it gets a notice, or a refusal that names its path.
 */
final class OtherLists {
  /** No node or link has more keys worth looking at. */
  private static final int MOST_KEYS = 64;

  private enum Shape {
    NODE,
    LINK,
    LIST,
    OTHER
  }

  private record Found(String path, boolean isLinks) {
    boolean isCalledLinks() {
      return isLinks && path.matches("(?i).*/(links|edges)");
    }
  }

  private final JsonParser parser;
  private final Collection<String> alreadyRead;
  private final List<Found> found = new ArrayList<>();
  private List<String> lastKeys = List.of();
  private Shape lastShape = Shape.OTHER;

  private OtherLists(JsonParser parser, Collection<String> alreadyRead) {
    this.parser = parser;
    this.alreadyRead = alreadyRead;
  }

  /** The paths below the parser's value that are to be read too, for a graph without links. */
  static List<String> choose(
      TopologyBuilder builder, JsonParser parser, Collection<String> alreadyRead)
      throws IOException {
    OtherLists lists = new OtherLists(parser, alreadyRead);
    lists.survey(true);
    return lists.choose(builder);
  }

  private List<String> choose(TopologyBuilder builder) {
    builder.at(0);
    List<String> nodes = paths(list -> !list.isLinks());
    List<String> links = paths(Found::isCalledLinks);
    boolean hasRange = builder.options().range() != null;
    List<String> taken =
        new ArrayList<>(builder.nodeCount() == 0 && nodes.size() == 1 ? nodes : List.of());
    List<String> own = Stream.concat(alreadyRead.stream(), taken.stream()).toList();
    if (hasRange && !links.isEmpty() && !own.isEmpty()) {
      throw builder.error(
          "--range does not apply: the file lists its own links at "
              + JsonPaths.show(links)
              + "; --json-path "
              + JsonPaths.show(own)
              + " reads only the positions");
    }
    boolean settled =
        links.size() == 1
            || ((builder.nodeCount() > 1 || !taken.isEmpty())
                && (hasRange || nodes.size() == found.size()));
    if (!settled && !found.isEmpty()) {
      List<String> all =
          Stream.concat(alreadyRead.stream(), paths(list -> true).stream().limit(8)).toList();
      throw builder.error(
          "it is not clear which lists make up the network; give --json-path "
              + JsonPaths.show(all)
              + " or those of them that do");
    }
    taken.addAll(links);
    List<String> left = paths(list -> !taken.contains(list.path()));
    if (!left.isEmpty()) {
      builder.remark(
          "what looks like nodes or links at "
              + Text.excerpt(JsonPaths.show(left), 120)
              + " is left out (--json-path names the parts to read)");
    }
    return taken;
  }

  private List<String> paths(Predicate<Found> test) {
    return found.stream().filter(test).map(Found::path).toList();
  }

  private Shape survey(boolean top) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      return Shape.OTHER;
    }
    if ((top ? parser.isExpectedStartArrayToken() : parser.currentName() != null)
        && alreadyRead.contains(JsonPaths.of(parser))) {
      parser.skipChildren();
      return Shape.OTHER;
    }
    boolean isList = parser.isExpectedStartArrayToken();
    boolean isCalledLinks = String.valueOf(parser.currentName()).matches("(?i)links|edges");
    int before = found.size();
    List<String> keys = new ArrayList<>();
    int nodes = 0;
    boolean hasLinks = false;
    while (!parser.nextToken().isStructEnd()) {
      if (!isList) {
        keys.addAll(keys.size() < MOST_KEYS ? List.of(parser.currentName()) : List.of());
        parser.nextToken();
      }
      Shape member = survey(false);
      nodes += member == Shape.NODE ? 1 : 0;
      hasLinks |= isList && (member == Shape.LINK || (member == Shape.LIST && isCalledLinks));
    }
    Shape shape = isList ? Shape.LIST : top ? Shape.OTHER : shapeOf(keys);
    if (shape == Shape.NODE || shape == Shape.LINK) {
      found.subList(before, found.size()).clear();
    } else if (!top && (hasLinks || nodes > (isList ? 0 : 1))) {
      found.add(new Found(JsonPaths.of(parser), hasLinks));
    }
    return shape;
  }

  private Shape shapeOf(List<String> keys) {
    if (!keys.equals(lastKeys)) {
      lastKeys = keys;
      lastShape =
          keys.stream()
                  .map(Attributes::plain)
                  .anyMatch(key -> Attributes.isPositionKey(key) || MeshNodes.isKeyOfANode(key))
              ? Shape.NODE
              : LinkColumns.of(new Row(0, keys)).isPresent() ? Shape.LINK : Shape.OTHER;
    }
    return lastShape;
  }
}
