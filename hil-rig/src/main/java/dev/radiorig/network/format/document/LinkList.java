package dev.radiorig.network.format.document;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.input.HeapEstimate;
import dev.radiorig.input.Limits;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.network.builder.NameIndex;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.network.format.table.LinkColumns;
import dev.radiorig.network.format.table.MeasuredColumns;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The links of a graph object. They wait until its end, since the nodes may come after them. */
final class LinkList {
  private static final int END_NAME_BYTES = 72;
  private static final int LINK_BYTES = 16;
  private static final int QUALITY_BYTES = 160;

  /** The addresses of an empty entry in a table of neighbours, and those of a broadcast. */
  private static final Pattern NO_NODE =
      Pattern.compile(
          "(?i)(0x)?(0{16}|f{16})|(00|ff)([:-]\\3){5,7}|!(0{8}|f{8})|4294967295|\\^all");

  private static final Pattern START_OF_A_KEY = Pattern.compile("\\p{XDigit}{2,63}");
  private static final int KEY_DIGITS = 64;

  /** Where the links that have the same keys hold what. Most files have one such kind. */
  private record Keys(Row titles, Optional<LinkColumns> ends, MeasuredColumns measured) {}

  private final TopologyBuilder builder;
  private final NameIndex endNames = new NameIndex();
  private final IntList ends = new IntList();
  private final NavigableMap<String, String> aliases = new TreeMap<>();
  private final Map<Integer, LinkQuality> qualities = new HashMap<>();
  private final List<String> types = new ArrayList<>();
  private Keys keys = keysOf(List.of());
  private boolean endsAreNumbers = true;
  private boolean isMeshMap;

  LinkList(TopologyBuilder builder) {
    this.builder = builder;
  }

  private static Keys keysOf(List<String> names) {
    Row titles = new Row(0, names);
    return new Keys(titles, LinkColumns.of(titles), MeasuredColumns.of(titles));
  }

  private Keys keysOf(JsonNode link) {
    List<String> names = link.propertyStream().map(Map.Entry::getKey).toList();
    keys = names.equals(keys.titles().cells()) ? keys : keysOf(names);
    return keys;
  }

  boolean isLink(JsonNode element) {
    return keysOf(element).ends().isPresent();
  }

  /** Links may call a node by another of its addresses. */
  void alias(String address, String id) {
    builder.heap().add(END_NAME_BYTES);
    aliases.putIfAbsent(address, id);
  }

  void add(JsonNode link) {
    int number = ends.size() / 2;
    Limits.checkSize(builder.file().name(), 0, number / 2.0);
    builder.heap().add(LINK_BYTES);
    // The builder hears of links, and of nodes that only links name, when it would be late to
    // refuse.
    builder
        .heap()
        .requireRoomFor(
            (double) number * HeapEstimate.LINK_BYTES
                + (double) Math.max(0, endNames.size() - builder.nodeCount())
                    * HeapEstimate.NODE_BYTES);
    Keys known = keysOf(link);
    endsOf(link, known).forEach(this::addEnd);
    isMeshMap |= LinkQuality.isOfMeshMap(link);
    types.add(LinkQuality.typeOf(link).intern());
    LinkQuality.of(link, known.titles(), known.measured())
        .ifPresent(
            quality -> {
              builder.heap().add(QUALITY_BYTES);
              qualities.put(number, quality);
            });
  }

  private List<JsonNode> endsOf(JsonNode link, Keys known) {
    if (link.isArray()) {
      return List.of(link.path(0), link.path(1));
    }
    if (link.has("source") && link.has("target")) {
      return List.of(link.path("source"), link.path("target"));
    }
    LinkColumns named =
        known.ends().orElseThrow(() -> builder.error("expected a link with a source and a target"));
    List<String> names = known.titles().cells();
    return List.of(link.path(names.get(named.source())), link.path(names.get(named.target())));
  }

  private void addEnd(JsonNode end) {
    String name = JsonValues.idOf(end);
    if (name.isBlank()) {
      throw builder.error("expected a link with a source and a target");
    }
    endsAreNumbers &= end.isInt();
    int known = endNames.find(name);
    builder.heap().add(known < 0 ? END_NAME_BYTES : 0);
    ends.add(known < 0 ? endNames.add(name) : known);
  }

  /** Reports the links, once the nodes are known. */
  void addAll(List<String> nodeIds, boolean idsAreGiven, boolean directed) {
    if (ends.isEmpty() || !builder.isWanted()) {
      return;
    }
    builder.at(0);
    List<String> nodes = resolve(nodeIds, idsAreGiven);
    BitSet noNodes = new BitSet();
    for (int end = 0; end < nodes.size() && !nodeIds.isEmpty(); end++) {
      noNodes.set(
          end, builder.numberOf(nodes.get(end)) < 0 && NO_NODE.matcher(nodes.get(end)).matches());
    }
    BitSet counted = new BitSet();
    for (int link = 0; link < types.size(); link++) {
      counted.set(link, builder.linkTypes().admit(types.get(link), isMeshMap));
    }
    Set<List<Integer>> measured = new HashSet<>();
    qualities.keySet().stream()
        .filter(counted::get)
        .forEach(link -> measured.add(List.of(ends.get(2 * link), ends.get(2 * link + 1))));
    for (int link = counted.nextSetBit(0); link >= 0; link = counted.nextSetBit(link + 1)) {
      int source = ends.get(2 * link);
      int target = ends.get(2 * link + 1);
      if (noNodes.get(source) || noNodes.get(target)) {
        builder.count(1, "link", "to an empty or broadcast address left out");
        continue;
      }
      LinkQuality quality = qualities.getOrDefault(link, LinkQuality.UNKNOWN);
      builder.measuredLink(nodes.get(source), nodes.get(target), quality.forward());
      if (quality.backward() != null) {
        builder.measure(nodes.get(target), nodes.get(source), quality.backward());
      } else if (quality.holdsBothWays(directed) && !measured.contains(List.of(target, source))) {
        builder.measure(nodes.get(target), nodes.get(source), quality.forward());
      }
    }
  }

  /**
   * The node of each name that links use. d3 and networkx 1 refer to nodes by their place in the
   * list; that shows when the numbers are not ids.
   */
  private List<String> resolve(List<String> nodeIds, boolean idsAreGiven) {
    List<String> names = endNames.names();
    Predicate<String> isNode = name -> builder.numberOf(nodeOf(name)) >= 0;
    boolean byPlace =
        (endsAreNumbers
                ? !(idsAreGiven && names.stream().allMatch(isNode))
                : names.stream().noneMatch(isNode))
            && names.stream()
                .mapToDouble(Numbers::parse)
                .allMatch(place -> place >= 0 && place < nodeIds.size() && place % 1 == 0);
    if (byPlace && idsAreGiven && !isMeshMap) {
      builder.remark(
          "the links' numbers are not ids, so they are taken for places in the list of nodes");
    }
    return names.stream()
        .map(name -> byPlace ? nodeIds.get((int) Numbers.parse(name)) : nodeOf(name))
        .toList();
  }

  /** MeshCore calls a node by the start of its public key. */
  private String nodeOf(String name) {
    if (aliases.isEmpty() || builder.numberOf(name) >= 0) {
      return name;
    }
    if (aliases.containsKey(name) || !START_OF_A_KEY.matcher(name).matches()) {
      return aliases.getOrDefault(name, name);
    }
    List<String> nodes =
        Stream.of(name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
            .flatMap(start -> aliases.subMap(start, start + "g").entrySet().stream())
            .filter(alias -> alias.getKey().length() == KEY_DIGITS)
            .map(Map.Entry::getValue)
            .distinct()
            .toList();
    if (nodes.size() > 1) {
      throw builder.error(
          "a link names "
              + name
              + ", with which "
              + nodes.size()
              + " nodes' keys begin; write more of the key");
    }
    return nodes.isEmpty() ? name : nodes.get(0);
  }
}
