package dev.radiorig.output.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.lab.Placement;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.Stage;
import dev.radiorig.labeling.scheme.Weakness;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Point;
import dev.radiorig.network.Topology;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the page knows before round 1.
 *
 * @param nodes empty for a network too large to draw
 * @param links the links' ends, two by two
 */
public record PageSetup(
    String topology,
    String algorithm,
    int nodeCount,
    int linkCount,
    int sourceCount,
    int labelBits,
    @Nullable String advice,
    long expectedRounds,
    int coordinator,
    List<Stage> stages,
    List<Node> nodes,
    int[] links,
    @JsonIgnore Set<Weakness> weaknesses) {
  public static final int MAX_NODES = 2_000;
  public static final int MAX_LINKS = 20_000;

  private static final int MESSAGE_CHARS = 200;

  /** A node; {@code device} is where it is meant to run, if that is known beforehand. */
  public record Node(
      String name,
      @Nullable String display,
      @Nullable Point at,
      String label,
      Map<String, String> fields,
      @Nullable String message,
      @Nullable String device) {}

  public static PageSetup of(Experiment experiment, Placement placement) {
    return of(
        experiment.topology(),
        experiment.algorithm(),
        experiment.labeling(),
        experiment.sources(),
        placement.targets());
  }

  public static PageSetup of(
      Topology topology,
      AlgorithmDefinition algorithm,
      Labeling labeling,
      List<Source> sources,
      Map<Integer, String> devices) {
    Graph graph = topology.graph();
    boolean drawn = graph.size() <= MAX_NODES && graph.edgeCount() <= MAX_LINKS;
    Map<String, String> texts =
        drawn
            ? sources.stream()
                .collect(
                    Collectors.toMap(
                        Source::node, source -> Text.excerpt(source.text(), MESSAGE_CHARS)))
            : Map.of();
    List<Node> nodes =
        IntStream.range(0, drawn ? graph.size() : 0)
            .mapToObj(
                node ->
                    new Node(
                        graph.name(node),
                        topology.displayNames().get(node),
                        topology.positions()[node],
                        labeling.labels().get(node).bits(),
                        algorithm.fields(labeling.labels().get(node)),
                        texts.get(graph.name(node)),
                        devices.get(node)))
            .toList();
    return new PageSetup(
        topology.origin(),
        algorithm.name(),
        graph.size(),
        graph.edgeCount(),
        sources.size(),
        labeling.bits(),
        Summary.advice(labeling).orElse(null),
        labeling.rounds().orElse(0),
        labeling.coordinator().orElse(-1),
        labeling.stages(),
        nodes,
        drawn ? graph.ends() : new int[0],
        algorithm.weaknesses());
  }
}
