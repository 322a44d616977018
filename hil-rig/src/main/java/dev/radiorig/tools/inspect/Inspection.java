package dev.radiorig.tools.inspect;

import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.input.Documents;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.network.bounds.LowerBound;
import dev.radiorig.network.graph.Components;
import dev.radiorig.network.graph.DistinguishingColouring;
import dev.radiorig.network.graph.Eccentricities;
import dev.radiorig.network.graph.Trees;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What {@code rig inspect} finds.
 *
 * @param diameter absent if the network is not connected, or too large to settle it
 * @param leastRounds no algorithm delivers sooner: some source is this many hops from some node
 * @param interferingPairs the pairs that are not linked and disturb each other
 * @param algorithms empty for a network that is not connected
 */
public record Inspection(
    int format,
    int nodes,
    int edges,
    int components,
    int maxDegree,
    boolean tree,
    @Nullable Integer distinguishingNumber,
    @Nullable Integer diameter,
    @Nullable Integer diameterAtLeast,
    @Nullable Integer diameterAtMost,
    @Nullable Integer leastRounds,
    int interferingPairs,
    int sources,
    @Nullable LowerBound lowerBound,
    List<Cost> algorithms) {
  /** About a second of searching. */
  private static final long DIAMETER_BUDGET = 100_000_000;

  /** What an algorithm would take here, or why it does not apply. */
  public record Cost(
      String algorithm,
      @Nullable Integer labelBits,
      @Nullable Long rounds,
      @Nullable String note) {}

  public static Inspection of(
      Topology topology,
      NetworkRadio radio,
      List<Integer> sources,
      OptionalInt coordinator,
      Map<String, String> options,
      List<AlgorithmDefinition> schemes,
      Feedback feedback) {
    AlgorithmDefinition.requireKnown(options.keySet(), schemes);
    Graph graph = topology.graph();
    int components = Components.find(graph).count();
    boolean tree = components == 1 && Trees.isTree(graph);
    Integer distinguishingNumber = tree ? DistinguishingColouring.of(graph).number() : null;
    Eccentricities distances = components == 1 ? new Eccentricities(graph, DIAMETER_BUDGET) : null;
    Graph reach = radio.reach(graph);
    List<Cost> costs = new ArrayList<>();
    for (AlgorithmDefinition definition :
        components == 1 ? schemes : List.<AlgorithmDefinition>of()) {
      feedback.progress("labeling for " + definition.name());
      costs.add(
          cost(
              definition,
              new LabelingRequest(graph, sources, coordinator, definition.ownOptions(options)),
              reach));
    }
    return new Inspection(
        Documents.FORMAT,
        graph.size(),
        graph.edgeCount(),
        components,
        graph.maxDegree(),
        tree,
        distinguishingNumber,
        distances == null || distances.diameterAtLeast() < distances.diameterAtMost()
            ? null
            : distances.diameterAtLeast(),
        distances == null ? null : distances.diameterAtLeast(),
        distances == null ? null : distances.diameterAtMost(),
        distances == null ? null : sources.stream().mapToInt(distances::atLeast).max().orElse(0),
        reach.edgeCount() - graph.edgeCount(),
        sources.size(),
        components == 1
            ? LowerBound.of(graph, sources.size(), distinguishingNumber).orElse(null)
            : null,
        costs);
  }

  private static Cost cost(AlgorithmDefinition definition, LabelingRequest request, Graph reach) {
    try {
      Labeling labeling = definition.label(request, reach);
      boolean predicted = labeling.rounds().isPresent();
      return new Cost(
          definition.name(),
          labeling.bits(),
          predicted ? labeling.rounds().getAsLong() : null,
          predicted
              ? Summary.advice(labeling)
                  .map(advice -> advice + (definition.traits().randomised() ? ", and a seed" : ""))
                  .orElse(null)
              : "its labeler predicts nothing, so only a run can tell");
    } catch (InputException refusal) {
      return new Cost(definition.name(), null, null, refusal.getMessage());
    }
  }
}
