package dev.radiorig.network;

import static java.util.stream.Collectors.joining;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Components;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A network.
 *
 * @param origin the file or generator that it came from
 * @param positions by node; null where unknown
 * @param displayNames by node, where a file gives one besides the id
 * @param radio what its file says about the radio
 * @param reading how its file was read, in one line; null if it came from none
 * @param range the distance within which its positions make links; null if the links were given
 */
public record Topology(
    String origin,
    Graph graph,
    @Nullable Point[] positions,
    Map<Integer, String> displayNames,
    RadioFacts radio,
    @Nullable String reading,
    @Nullable Double range) {
  private static final int COMPONENTS_NAMED = 5;

  public Topology(
      String origin,
      Graph graph,
      @Nullable Point[] positions,
      Map<Integer, String> displayNames,
      RadioFacts radio) {
    this(origin, graph, positions, displayNames, radio, null, null);
  }

  /** A network of whose radio nothing is known. */
  public Topology(
      String origin, Graph graph, @Nullable Point[] positions, Map<Integer, String> displayNames) {
    this(origin, graph, positions, displayNames, RadioFacts.NONE);
  }

  /** A network with no drawing. */
  public static Topology of(String origin, Graph graph) {
    return new Topology(origin, graph, new Point[graph.size()], Map.of());
  }

  public Topology withReading(String how) {
    return new Topology(origin, graph, positions, displayNames, radio, how, range);
  }

  /** Says that its links are the pairs within a distance. */
  public Topology withRange(double distance) {
    return new Topology(origin, graph, positions, displayNames, radio, reading, distance);
  }

  /** The same nodes, with other links and in other places. */
  public Topology with(Graph links, @Nullable Point[] places) {
    return new Topology(origin, links, places, displayNames, radio, reading, range);
  }

  public Topology largestComponent() {
    Components components = Components.find(graph);
    int[] kept = components.members(components.largest()).toArray();
    int[] renumbered = new int[graph.size()];
    Arrays.fill(renumbered, -1);
    @Nullable Point[] keptPositions = new Point[kept.length];
    Map<Integer, String> keptNames = new HashMap<>();
    for (int i = 0; i < kept.length; i++) {
      renumbered[kept[i]] = i;
      keptPositions[i] = positions[kept[i]];
      if (displayNames.containsKey(kept[i])) {
        keptNames.put(i, displayNames.get(kept[i]));
      }
    }
    int[] ends =
        Arrays.stream(graph.ends()).map(end -> renumbered[end]).filter(end -> end >= 0).toArray();
    return new Topology(
        origin,
        Graph.of(Arrays.stream(kept).mapToObj(graph::name).toList(), ends),
        keptPositions,
        keptNames,
        radio.renumbered(renumbered),
        reading,
        range);
  }

  /** Refuses a network in which some message could never arrive. */
  public void requireConnected() {
    if (Components.find(graph).count() > 1) {
      throw new InputException(origin + " is not connected: it has " + describeComponents());
    }
  }

  public String describeComponents() {
    Components components = Components.find(graph);
    String named =
        components
            .bySize()
            .limit(COMPONENTS_NAMED)
            .mapToObj(component -> describe(components, component))
            .collect(joining(", "));
    return Text.count(components.count(), "component")
        + ", of "
        + named
        + (components.count() > COMPONENTS_NAMED ? " and smaller" : "")
        + "; --largest-component keeps the first";
  }

  private String describe(Components components, int component) {
    int size = components.sizes()[component];
    return Text.count(size, "node")
        + " ("
        + components.members(component).limit(3).mapToObj(graph::name).collect(joining(", "))
        + (size > 3 ? ", ...)" : ")");
  }

  /** A hash of the names and links, whatever their order. A label file carries it. */
  public String fingerprint() {
    long[] keys = graph.names().stream().mapToLong(Hashing::of).toArray();
    long[] sum = {Arrays.stream(keys).sum()};
    graph.forEachEdge(
        (a, b) ->
            sum[0] += Hashing.combine(Math.min(keys[a], keys[b]), Math.max(keys[a], keys[b])));
    return HexFormat.of().toHexDigits(sum[0]);
  }
}
