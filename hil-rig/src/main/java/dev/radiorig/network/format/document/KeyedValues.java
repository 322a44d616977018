package dev.radiorig.network.format.document;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.input.Limits;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * A JSON object keyed by node name. Its values are positions, or the neighbours of each node as in
 * networkx's dict of lists and dict of dicts; only the whole object tells which.
 */
final class KeyedValues {
  private static final int ENTRY_BYTES = 200;
  private static final int MEMBER_BYTES = 60;

  private record Entry(long line, JsonNode value) {}

  private final TopologyBuilder builder;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private final List<String> others = new ArrayList<>();

  KeyedValues(TopologyBuilder builder) {
    this.builder = builder;
  }

  void add(String name, long line, JsonNode value) {
    builder.heap().add(ENTRY_BYTES + (double) MEMBER_BYTES * value.size());
    entries.put(Text.canonical(name), new Entry(line, value));
    Limits.checkSize(builder.file().at(line), entries.size(), 0);
  }

  /** Pairs of small whole numbers could be either, but positions would not be mutual. */
  boolean areNeighbours() {
    boolean namesOnlyNodes =
        entries.values().stream().flatMap(KeyedValues::members).allMatch(entries::containsKey)
            && entries.values().stream().anyMatch(entry -> !entry.value().isEmpty());
    return namesOnlyNodes
        && (!entries.values().stream().allMatch(KeyedValues::isPosition) || areMutual());
  }

  private boolean areMutual() {
    return entries.entrySet().stream()
        .allMatch(
            node ->
                members(node.getValue())
                    .allMatch(
                        other ->
                            !other.equals(node.getKey())
                                && members(requireNonNull(entries.get(other)))
                                    .anyMatch(node.getKey()::equals)));
  }

  private static boolean isPosition(Entry entry) {
    return JsonValues.attributesOf(entry.value()).mentionsPosition();
  }

  private static Stream<String> members(Entry entry) {
    JsonNode value = entry.value();
    Stream<String> names =
        value.isArray()
            ? value.valueStream().map(JsonValues::textOf)
            : value.propertyStream().map(Map.Entry::getKey);
    return names.map(Text::canonical);
  }

  void readLinks() {
    entries.keySet().forEach(builder::node);
    entries.forEach((name, entry) -> members(entry).forEach(other -> builder.link(name, other)));
  }

  /** Hands on the values that are nodes. Beside positions, a list that is none is a mistake. */
  void readNodes(boolean besideAList, BiConsumer<String, JsonNode> node) {
    boolean listsOnly = entries.values().stream().allMatch(entry -> entry.value().isArray());
    boolean anyPosition = entries.values().stream().anyMatch(KeyedValues::isPosition);
    entries.forEach(
        (name, entry) -> {
          builder.at(entry.line());
          if (isPosition(entry)
              || (!besideAList && !MeshNodes.neighbourInfo(entry.value()).isMissingNode())) {
            node.accept(name, entry.value());
          } else if (listsOnly && anyPosition) {
            throw builder.error(
                "expected two or three coordinates for "
                    + Text.excerpt(name, 40)
                    + "; if the lists are neighbours, every node needs one, even if it is empty");
          } else if (!besideAList && entry.value().isObject()) {
            others.add(name);
          }
        });
  }

  /** The objects that {@link #readNodes} has passed over. */
  List<String> others() {
    return others;
  }
}
