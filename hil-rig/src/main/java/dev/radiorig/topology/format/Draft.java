package dev.radiorig.topology.format;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.InputFile;
import dev.radiorig.input.Limits;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.topology.Point;
import dev.radiorig.topology.RangeLinks;
import dev.radiorig.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a reader finds, and applies the rules that every format shares: ids, limits,
 * directions, several graphs, and links from a range.
 */
final class Draft {
  private static final Pattern IOT_LAB_NAME = Pattern.compile("[^.]+\\.([^.]+)\\.iot-lab\\.info");

  private final InputFile file;
  private final ReadOptions options;
  private final Oddities oddities = new Oddities();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<@Nullable Point> positions = new ArrayList<>();
  private final Map<Integer, String> displayNames = new HashMap<>();
  private final BitSet declared = new BitSet();
  private final IntList ends = new IntList();
  private long line;
  private int graphs;
  private boolean directed;
  private boolean listsBothDirections;
  private boolean holdsPositionsOnly;
  private boolean usedMinPdr;
  private @Nullable Double range;
  private ReadOptions.@Nullable OneWay oneWay;
  private double trueLatitude = Double.NaN;

  Draft(InputFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
    range = options.range();
    oneWay = options.oneWay();
  }

  InputFile file() {
    return file;
  }

  ReadOptions options() {
    return options;
  }

  Oddities oddities() {
    return oddities;
  }

  /** Sets the line that errors name. */
  void at(long currentLine) {
    line = currentLine;
  }

  InputException error(String problem) {
    return file.error(line, problem);
  }

  /** Another of the file's graphs begins. What is reported of any but the wanted one is dropped. */
  void beginGraph() {
    graphs++;
  }

  boolean isWanted() {
    return Math.max(1, graphs) == requireNonNullElse(options.graph(), 1);
  }

  /** The file's links have a direction. */
  void directed() {
    directed |= isWanted();
  }

  /**
   * The file is a matrix, in which a link in one direction only is more likely a mistake than a
   * convention.
   */
  void matrix() {
    listsBothDirections = true;
  }

  /**
   * The file has no links of its own; they come from {@code --range}, or else from the range that
   * it states.
   */
  void positionsOnly(@Nullable Double statedRange) {
    holdsPositionsOnly = true;
    range = range == null ? statedRange : range;
  }

  /**
   * The file's links are measured in each direction. Unless the user says otherwise, both must
   * hold.
   */
  void measured() {
    listsBothDirections = true;
    oneWay = requireNonNullElse(oneWay, ReadOptions.OneWay.DROP);
  }

  double minPdr() {
    usedMinPdr = true;
    Double threshold = options.minPdr();
    if (threshold == null) {
      throw file.error(
          0,
          "the file holds link measurements; --min-pdr P says which delivery ratio, such as 0.5,"
              + " makes a link");
    }
    return threshold;
  }

  /** Declares the nodes first, first + 1, … of a format that only counts them. */
  void numberedNodes(double count, int first) {
    Limits.checkSize(file.at(line), count, 0);
    for (int i = 0; i < count; i++) {
      node(Integer.toString(first + i));
    }
  }

  void node(String id) {
    if (isWanted()) {
      declared.set(number(id));
    }
  }

  /** Declares a node of a list in which each may stand only once. */
  void uniqueNode(String id, @Nullable String displayName, @Nullable Point position) {
    if (!isWanted()) {
      return;
    }
    int node = number(id);
    Point known = position != null && position.isKnown() ? position : null;
    if (declared.get(node) && !Objects.equals(positions.get(node), known)) {
      throw error("node " + id + " is listed twice, with different positions");
    }
    oddities.count(declared.get(node) ? 1 : 0, "repeated node", "merged");
    describe(id, displayName, known);
  }

  /** Declares a node, or adds to what is known of it. */
  void describe(String id, @Nullable String displayName, @Nullable Point position) {
    if (!isWanted()) {
      return;
    }
    int node = number(id);
    declared.set(node);
    if (position != null && position.isKnown()) {
      positions.set(node, position);
    }
    if (displayName != null && !displayName.isBlank() && !displayName.equals(id)) {
      displayNames.put(node, Text.excerpt(displayName.strip(), Limits.NAME_CHARS));
    }
  }

  /** A position from degrees, in metres. */
  Point geographic(double longitude, double latitude) {
    trueLatitude = Double.isNaN(trueLatitude) ? latitude : trueLatitude;
    return Point.onMap(longitude, latitude, trueLatitude);
  }

  void link(String a, String b) {
    if (isWanted()) {
      ends.add(number(a));
      ends.add(number(b));
      if (ends.size() > 4 * Limits.LINKS) {
        Limits.checkSize(file.at(line), 0, ends.size());
      }
    }
  }

  private int number(String rawId) {
    Integer known = numbers.get(rawId);
    if (known != null) {
      return known;
    }
    String id = Text.canonical(rawId);
    if (id.isBlank() || id.length() > Limits.NAME_CHARS) {
      throw error("expected a node name of 1 to " + Text.count(Limits.NAME_CHARS, "character"));
    }
    return numbers.computeIfAbsent(
        id,
        fresh -> {
          if (names.size() == Limits.NODES) {
            Limits.checkSize(file.at(line), names.size() + 1.0, 0);
          }
          names.add(id);
          positions.add(null);
          return names.size() - 1;
        });
  }

  Topology finish(Consumer<String> notices) {
    line = 0;
    if (graphs > 1 && options.graph() == null) {
      throw error(
          "the file holds " + graphs + " graphs; choose one with --graph N, from 1 to " + graphs);
    }
    if (requireNonNullElse(options.graph(), 1) > Math.max(1, graphs)) {
      throw error(
          "--graph "
              + options.graph()
              + " is asked for, but the file holds "
              + Text.count(Math.max(1, graphs), "graph"));
    }
    if (options.minPdr() != null && !usedMinPdr) {
      throw error("--min-pdr does not apply: the file holds no delivery ratios");
    }
    if (names.isEmpty()) {
      throw error("the file holds no nodes");
    }
    Topology topology = holdsPositionsOnly || range != null ? fromRange() : fromLinks();
    oddities.line().ifPresent(text -> notices.accept(file.name() + ": " + text));
    return topology;
  }

  private Topology fromRange() {
    if (!ends.isEmpty()) {
      throw error("--range does not apply: the file lists its own links");
    }
    if (positions.stream().allMatch(Objects::isNull)) {
      throw error("expected links, or nodes with coordinates x and y, and found neither");
    }
    if (range == null) {
      throw error(
          "the file has no list of links, and seems to hold positions; --range R says within what"
              + " distance nodes are neighbours");
    }
    requireOneSite();
    int[] placed =
        IntStream.range(0, names.size()).filter(node -> positions.get(node) != null).toArray();

    oddities.count(names.size() - placed.length, "node", "without coordinates left out");
    if (!Double.isNaN(trueLatitude)) {
      oddities.remark("positions are degrees, so the range is in metres");
    }
    List<Point> points =
        Arrays.stream(placed).mapToObj(node -> requireNonNull(positions.get(node))).toList();
    if (points.size() > 1 && points.stream().allMatch(points.get(0)::equals)) {
      oddities.remark("all nodes are at one point; a header id,x,y says which column is which");
    }
    Map<Integer, String> shown = new HashMap<>();
    for (int i = 0; i < placed.length; i++) {
      if (displayNames.containsKey(placed[i])) {
        shown.put(i, displayNames.get(placed[i]));
      }
    }
    Graph graph =
        Graph.of(
            Arrays.stream(placed).mapToObj(names::get).toList(),
            RangeLinks.find(file.name() + " with this range", points, range));
    return new Topology(file.name(), graph, points.toArray(Point[]::new), shown);
  }

  private void requireOneSite() {
    List<String> sites =
        names.stream()
            .map(IOT_LAB_NAME::matcher)
            .filter(Matcher::matches)
            .map(name -> name.group(1))
            .distinct()
            .toList();
    if (sites.size() > 1) {
      throw error(
          "the nodes are at several IoT-LAB sites, each with coordinates of its own: "
              + Text.some(sites)
              + "; export one site");
    }
  }

  private Topology fromLinks() {
    int[] listed = ends.toArray();
    int loops =
        (int)
            IntStream.range(0, listed.length / 2)
                .filter(i -> listed[2 * i] == listed[2 * i + 1])
                .count();
    int[] kept =
        listsBothDirections || oneWay == ReadOptions.OneWay.DROP
            ? Directions.settle(this, listed, names, oneWay)
            : listed;
    Graph graph = Graph.of(names, kept);
    Limits.checkSize(file.name(), 0, graph.edgeCount());
    oddities.count(loops, "self-loop", "left out");
    oddities.count(
        listsBothDirections ? 0 : kept.length / 2 - loops - graph.edgeCount(),
        "repeated or reversed link",
        "merged");
    oddities.count(
        declared.isEmpty() ? 0 : names.size() - declared.cardinality(),
        "node",
        "that only links name added");
    if (directed && options.oneWay() == null) {
      oddities.remark("directions ignored");
    }
    return new Topology(file.name(), graph, positions.toArray(new Point[0]), displayNames);
  }
}
