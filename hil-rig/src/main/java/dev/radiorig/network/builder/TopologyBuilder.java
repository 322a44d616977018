package dev.radiorig.network.builder;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.DecimalMarks;
import dev.radiorig.input.HeapEstimate;
import dev.radiorig.input.InputFile;
import dev.radiorig.input.Limits;
import dev.radiorig.input.Row;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.network.Point;
import dev.radiorig.network.RadioFacts;
import dev.radiorig.network.Topology;
import dev.radiorig.support.InputException;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects what a reader finds in a file, and makes a topology of it. */
public final class TopologyBuilder {
  private final InputFile file;
  private final ReadOptions options;
  private final ReadingNotes notes = new ReadingNotes();
  private final FilePlace place;
  private final HeapEstimate heap;
  private final GraphChoice graphs;
  private final NodeList nodes;
  private final Measurements measurements;
  private final PlacedNodes placed;
  private final Channels channels;
  private final Plausibility plausibility;
  private final LinkTypes linkTypes;
  private final Set<Role> foundRoles = EnumSet.noneOf(Role.class);
  private final DecimalMarks marks = new DecimalMarks();
  private final IntList ends = new IntList();
  private boolean directed;
  private boolean isMatrix;
  private boolean holdsPositionsOnly;
  private @Nullable Double range;
  private RadioFacts.@Nullable UnitDisk unitDisk;

  public TopologyBuilder(InputFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
    place = new FilePlace(file);
    heap = new HeapEstimate(file.name());
    graphs = new GraphChoice(options.graph());
    nodes = new NodeList(place, heap);
    measurements = new Measurements(file, options, heap, notes);
    plausibility = new Plausibility(place, nodes, notes);
    placed = new PlacedNodes(file, nodes, notes, plausibility);
    channels = new Channels(options.channel(), heap);
    linkTypes = new LinkTypes(options.linkTypes(), notes);
    range = options.range();
    if (options.columns().has(Role.X)) {
      placed.inPlane();
    }
  }

  public InputFile file() {
    return file;
  }

  public ReadOptions options() {
    return options;
  }

  public ReadingNotes notes() {
    return notes;
  }

  /** Adds to the file's one line of notice. */
  public void remark(String text) {
    notes.remark(text);
  }

  /** As in count(2, "self-loop", "left out"), for the same line. */
  public void count(long number, String noun, String outcome) {
    notes.count(number, noun, outcome);
  }

  public PlacedNodes positions() {
    return placed;
  }

  public DecimalMarks marks() {
    return marks;
  }

  public Plausibility plausibility() {
    return plausibility;
  }

  public LinkTypes linkTypes() {
    return linkTypes;
  }

  /** The file has what {@code --columns} names for a role. */
  public void found(Role role) {
    foundRoles.add(role);
  }

  /** A reader adds to this what it keeps for itself. */
  public HeapEstimate heap() {
    return heap;
  }

  /** Sets the line that errors name; 0 for none. */
  public void at(long line) {
    place.moveTo(line);
  }

  public InputException error(String problem) {
    return place.error(problem);
  }

  public InputException error(Row row, String problem) {
    return file.error(row.line(), problem);
  }

  /** Another of the file's graphs begins. What is reported of any but the wanted one is dropped. */
  public void beginGraph() {
    graphs.beginGraph();
  }

  public boolean isWanted() {
    return graphs.isWanted();
  }

  /** The file's links have a direction. */
  public void directed() {
    directed |= isWanted();
  }

  /**
   * The file is a matrix, in which a link in one direction only is more likely a mistake than a
   * convention.
   */
  public void matrix() {
    isMatrix = true;
  }

  /**
   * The file has no links of its own; they come from {@code --range}, or else from the range that
   * it states.
   */
  public void positionsOnly(@Nullable Double statedRange) {
    holdsPositionsOnly = true;
    range = range == null ? statedRange : range;
  }

  /** The reader has applied {@code --range} itself, to distances that the file gives. */
  void rangeApplied() {
    range = null;
  }

  public void unitDisk(RadioFacts.UnitDisk medium) {
    unitDisk = medium;
  }

  /** Declares the nodes first, first + 1, … of a format that only counts them. */
  public void numberedNodes(double count, int first) {
    Limits.checkSize(place.toString(), count, 0);
    if (isWanted()) {
      heap.requireRoomFor(count * HeapEstimate.NODE_BYTES);
      for (int i = 0; i < count; i++) {
        node(Integer.toString(first + i));
      }
    }
  }

  public void node(String id) {
    describe(id, null, null);
  }

  /** Declares a node of a list in which each may stand only once. */
  public void uniqueNode(String id, @Nullable String displayName, @Nullable Point position) {
    if (!isWanted()) {
      return;
    }
    int node = nodes.number(id);
    Point known = position != null && position.isKnown() ? position : null;
    if (known != null && !known.equals(requireNonNullElse(nodes.position(node), known))) {
      throw error(
          "node "
              + id
              + " is listed twice, with different positions; moving nodes are not read, so give"
              + " each node one position, or say with --columns what holds its id");
    }
    notes.count(nodes.isDeclared(node) ? 1 : 0, "repeated node", "merged");
    nodes.declare(id, displayName, known);
  }

  /** Declares a node, or adds to what is known of it. */
  public void describe(String id, @Nullable String displayName, @Nullable Point position) {
    if (isWanted()) {
      nodes.declare(id, displayName, position);
    }
  }

  public int nodeCount() {
    return nodes.size();
  }

  /** The number of a node that has been reported, or -1. */
  public int numberOf(String id) {
    return nodes.find(id);
  }

  /**
   * A position from degrees, in metres. One that is off the globe may be dropped from a drawing.
   */
  public Point geographic(double longitude, double latitude) {
    if (!(Math.abs(latitude) > 90 || Math.abs(longitude) > 360)) {
      return placed.fromDegrees(longitude, latitude);
    }
    if (options.range() == null || !isWanted()) {
      return Point.of(Double.NaN, Double.NaN);
    }
    String given = "latitude " + latitude + " and longitude " + longitude;
    throw error(given + " are not on the globe; if they are swapped or no degrees, see --columns");
  }

  public void link(String a, String b) {
    if (isWanted()) {
      link(nodes.number(a), nodes.number(b));
    }
  }

  private void link(int a, int b) {
    if (ends.size() >= 4 * Limits.LINKS) {
      Limits.checkSize(place.toString(), 0, ends.size());
    }
    heap.add(HeapEstimate.LINK_BYTES);
    ends.add(a);
    ends.add(b);
  }

  /**
   * Reports what was measured from one node to another. That is a link if it reaches the user's
   * thresholds, or if there are none.
   */
  public void measuredLink(String from, String to, Measurement measurement) {
    if (measure(from, to, measurement) && !options.hasThreshold()) {
      link(from, to);
    }
  }

  /** As {@link #measuredLink}, but without a threshold it makes no link. True if it counts. */
  public boolean measure(String from, String to, Measurement measurement) {
    boolean counts = isOnChannel(from, to, measurement);
    if (counts) {
      measurements.add(nodes.number(from), nodes.number(to), measurement, place.line());
    }
    return counts;
  }

  /** Notes a measurement's nodes and channel, and says whether {@code --channel} lets it count. */
  public boolean isOnChannel(String from, String to, Measurement measurement) {
    return isWanted() && channels.admit(nodes.number(from), nodes.number(to), measurement);
  }

  public Topology build(String format, Consumer<String> notices) {
    at(0);
    graphs.requireSettled(file);
    requireChosenColumns();
    channels.finish(file, notes);
    linkTypes.finish(file);
    RadioFacts radio =
        new RadioFacts(
            measurements.average(this::link),
            requireNonNullElse(options.minPdr(), Double.NaN),
            requireNonNullElse(options.minRssiDbm(), Double.NaN),
            unitDisk);
    if (nodes.size() == 0) {
      throw error("the file holds no nodes");
    }
    boolean byRange = holdsPositionsOnly || range != null;
    if (byRange || options.range() != null) {
      marks.requireClear(file);
    }
    placed.finish(byRange);
    Topology topology = byRange ? fromRange(radio, format) : fromLinks(radio, format);
    notes.line().ifPresent(text -> notices.accept(file.name() + ": " + text));
    return topology;
  }

  /** Refuses a role of {@code --columns} that has had no effect. */
  public void requireChosenColumns() {
    for (Map.Entry<Role, String> column : options.columns().places().entrySet()) {
      if (!foundRoles.contains(column.getKey())) {
        throw file.error(
            "--columns " + column + " does not apply: the file has no such column or key");
      }
    }
  }

  private Topology fromRange(RadioFacts radio, String format) {
    if (!ends.isEmpty() || radio.measured().size() > 0) {
      throw error("--range does not apply: the file lists its own links");
    }
    return placed.link(range, radio, format);
  }

  private Topology fromLinks(RadioFacts radio, String format) {
    int[] listed = ends.toArray();
    long loops =
        IntStream.range(0, listed.length / 2)
            .filter(i -> listed[2 * i] == listed[2 * i + 1])
            .count();
    boolean listsBothDirections = isMatrix || options.hasThreshold();
    // A measured link must hold in both directions, unless the user says otherwise.
    OneWay oneWay =
        options.oneWay() == null && options.hasThreshold() ? OneWay.DROP : options.oneWay();
    int[] kept =
        listsBothDirections || oneWay == OneWay.DROP
            ? OneWayLinks.settle(this, listed, nodes.names(), oneWay)
            : listed;
    Graph graph = Graph.of(nodes.names(), kept);
    Limits.checkSize(file.name(), 0, graph.edgeCount());
    plausibility.judgeLinks(graph);
    notes.count(loops, "self-loop", "left out");
    notes.count(
        listsBothDirections ? 0 : kept.length / 2 - loops - graph.edgeCount(),
        "repeated or reversed link",
        "merged");
    notes.count(nodes.undeclared(), "node", "that only links name added");
    if (directed && oneWay == null) {
      notes.remark("directions ignored");
    }
    if (options.range() == null) {
      notes.readAs(
          options.hasThreshold() ? "linked where the threshold is reached" : "linked as listed");
    }
    return new Topology(file.name(), graph, nodes.positions(), nodes.displayNames(), radio)
        .withReading(notes.reading(format));
  }
}
