package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.MOVE;

import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the network of a run differs from the one that was labeled.
 *
 * @param move the standard deviation by which the nodes were moved, if they were
 * @param gained the links that were not planned; absent, like {@code lost}, if the label file does
 *     not list its links
 */
public record NetworkChange(
    @Nullable Double move, @Nullable List<List<String>> gained, @Nullable List<List<String>> lost) {
  /** Absent if the network is the plan, and nobody moved. */
  public static @Nullable NetworkChange of(Experiment experiment) {
    Double move = experiment.description().has(MOVE) ? experiment.description().get(MOVE) : null;
    Graph planned = experiment.labeledFor().links();
    if (move == null && experiment.isAsLabeled()) {
      return null;
    }
    return planned == null
        ? new NetworkChange(move, null, null)
        : new NetworkChange(
            move, onlyIn(experiment.graph(), planned), onlyIn(planned, experiment.graph()));
  }

  private static List<List<String>> onlyIn(Graph graph, Graph other) {
    List<List<String>> links = new ArrayList<>();
    graph.forEachEdge(
        (a, b) -> {
          if (!other.areNeighbours(a, b)) {
            links.add(List.of(graph.name(a), graph.name(b)));
          }
        });
    return links;
  }

  /** The faults that turn the planned links into the run's. */
  public List<Fault> asFaults() {
    return Stream.<Fault>concat(
            Stream.ofNullable(gained).flatMap(List::stream).map(Fault.Link::new),
            Stream.ofNullable(lost).flatMap(List::stream).map(Fault.Unlink::new))
        .toList();
  }

  /** A graph with those of some faults applied that change links. */
  public static Graph apply(List<Fault> faults, Graph graph) {
    Set<List<Integer>> links = new HashSet<>();
    graph.forEachEdge((a, b) -> links.add(List.of(a, b)));
    for (Fault fault : faults) {
      List<Integer> ends = fault.nodes().stream().map(graph::indexOf).sorted().toList();
      if (fault instanceof Fault.Link) {
        links.add(ends);
      } else if (fault instanceof Fault.Unlink) {
        links.remove(ends);
      }
    }
    return Graph.of(
        graph.names(), links.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray());
  }

  public String describe() {
    String cause =
        move == null
            ? "the labels were made for other links"
            : "each coordinate was moved by "
                + Units.decimal(move)
                + " (standard deviation) after the labeling";
    return gained == null || lost == null
        ? cause
        : cause
            + ": "
            + Text.count(gained.size(), "link")
            + " gained, "
            + Text.number(lost.size())
            + " lost";
  }
}
