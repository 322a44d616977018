package dev.radiorig.network.builder;

import static java.util.Objects.requireNonNull;

import dev.radiorig.input.InputFile;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Point;
import dev.radiorig.network.RadioFacts;
import dev.radiorig.network.RangeLinks;
import dev.radiorig.network.Topology;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the topology of a file that has positions and no links: nodes within a range are linked.
 */
final class PlacedNodes {
  private PlacedNodes() {}

  static Topology link(
      InputFile file,
      NodeList nodes,
      @Nullable Double range,
      RadioFacts radio,
      ReadingNotes notes) {
    List<String> names = nodes.names();
    int[] placed =
        IntStream.range(0, names.size()).filter(node -> nodes.position(node) != null).toArray();
    if (placed.length == 0) {
      throw file.error(0, "expected links, or nodes with coordinates x and y, and found neither");
    }
    if (range == null) {
      throw file.error(
          0,
          "the file has no list of links; if it holds positions, as it seems to, --range R says"
              + " within what distance nodes are neighbours");
    }
    IotLabSites.requireAtMostOne(file, names);
    notes.count(names.size() - placed.length, "node", "without coordinates left out");
    List<Point> points =
        Arrays.stream(placed).mapToObj(node -> requireNonNull(nodes.position(node))).toList();
    if (points.size() > 1 && points.stream().allMatch(points.get(0)::equals)) {
      notes.remark("all nodes are at one point; a header id,x,y says which column is which");
    }
    Map<Integer, String> displayNames = new HashMap<>();
    nodes
        .displayNames()
        .forEach(
            (node, name) -> {
              int kept = Arrays.binarySearch(placed, node);
              if (kept >= 0) {
                displayNames.put(kept, name);
              }
            });
    Graph graph =
        Graph.of(
            Arrays.stream(placed).mapToObj(names::get).toList(),
            RangeLinks.find(file.name() + " with this range", points, range));
    return new Topology(file.name(), graph, points.toArray(Point[]::new), displayNames, radio);
  }
}
