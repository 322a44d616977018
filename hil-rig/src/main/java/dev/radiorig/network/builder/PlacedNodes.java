package dev.radiorig.network.builder;

import static java.util.Objects.requireNonNull;

import dev.radiorig.input.InputFile;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Point;
import dev.radiorig.network.RadioFacts;
import dev.radiorig.network.RangeLinks;
import dev.radiorig.network.Topology;
import dev.radiorig.support.Units;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The positions of a file's nodes as a whole: their unit, and the links that a range gives. */
public final class PlacedNodes {

  private final InputFile file;
  private final NodeList nodes;
  private final ReadingNotes notes;
  private final Plausibility plausibility;
  private boolean hasDegrees;
  private boolean onGlobe;
  private boolean isPlane;
  private boolean hasNoHeader;
  private double unreached = Double.POSITIVE_INFINITY;

  PlacedNodes(InputFile file, NodeList nodes, ReadingNotes notes, Plausibility plausibility) {
    this.plausibility = plausibility;
    this.file = file;
    this.nodes = nodes;
    this.notes = notes;
  }

  /** The format, or the user, rules out that x and y are degrees. */
  public void inPlane() {
    isPlane = true;
  }

  /** A table without a header is defined as x and y, so degrees in it only get a notice. */
  public void withoutHeader() {
    hasNoHeader = true;
  }

  /** Nodes exactly this far apart are not linked, even if that is the range. */
  public void unreachedAt(double distance) {
    unreached = distance;
  }

  Point fromDegrees(double longitude, double latitude) {
    hasDegrees = true;
    return Globe.at(longitude, latitude);
  }

  /** Call after the last node. */
  void finish(boolean decideLinks) {
    List<Point> points = hasDegrees ? nodes.knownPositions() : List.of();
    long inDegrees = points.stream().filter(Globe::holds).count();
    onGlobe = inDegrees > 0 && inDegrees == points.size();
    if (onGlobe) {
      nodes.moveAll(Globe.facing(points));
    } else if (inDegrees > 0 && decideLinks) {
      throw file.error(
          "some positions are in degrees and others are not; --columns lon=KEY,lat=KEY or --columns"
              + " x=KEY,y=KEY says which count");
    }
  }

  /** The topology of a file without links of its own. */
  Topology link(@Nullable Double range, RadioFacts radio, String format) {
    List<String> names = nodes.names();
    int[] placed =
        IntStream.range(0, names.size()).filter(node -> nodes.position(node) != null).toArray();
    if (placed.length == 0) {
      throw file.error(
          "expected links, or nodes with coordinates x and y, and found neither; --columns says"
              + " what holds them");
    }
    if (range == null) {
      throw file.error(
          "the file has no list of links; if it holds positions, as it seems to, --range R says"
              + " within what distance nodes are neighbours");
    }
    IotLabSites.requireAtMostOne(file, names);
    List<Point> points = nodes.knownPositions();
    if (onGlobe) {
      notes.remark("positions are degrees, so the range is in metres");
    } else if (!isPlane) {
      plausibility.show(Arrays.stream(placed).mapToObj(this::asRow));
      plausibility.judgePlane(points, range, hasNoHeader);
    }
    notes.count(names.size() - placed.length, "node", "without coordinates left out");
    notes.readAs(
        "positions "
            + (onGlobe ? "in degrees, linked within " : "in x and y, linked within ")
            + Units.decimal(range)
            + (onGlobe ? " m" : ""));
    if (points.size() > 1 && points.stream().allMatch(points.get(0)::equals)) {
      notes.remark("all nodes are at one point; --columns says which column is which");
    }
    Map<Integer, String> displayNames = new HashMap<>();
    for (int kept = 0; kept < placed.length; kept++) {
      String name = nodes.displayNames().get(placed[kept]);
      if (name != null) {
        displayNames.put(kept, name);
      }
    }
    Graph graph =
        Graph.of(
            Arrays.stream(placed).mapToObj(names::get).toList(),
            RangeLinks.find(
                file.name() + " with this range",
                points,
                onGlobe ? Globe.chord(range) : range,
                unreached));
    return new Topology(file.name(), graph, points.toArray(Point[]::new), displayNames, radio)
        .withReading(notes.reading(format))
        .withRange(onGlobe ? Globe.chord(range) : range);
  }

  private List<String> asRow(int node) {
    Point point = requireNonNull(nodes.position(node));
    return List.of(nodes.names().get(node), Units.decimal(point.x()), Units.decimal(point.y()));
  }
}
