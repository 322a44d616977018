package dev.radiorig.tools.inspect;

import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.SCHEME;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelerOptions;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.experiment.Source;
import dev.radiorig.input.Documents;
import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.bounds.LowerBound;
import dev.radiorig.network.graph.Components;
import dev.radiorig.network.graph.DistinguishingColouring;
import dev.radiorig.network.graph.Eccentricities;
import dev.radiorig.network.graph.Trees;
import dev.radiorig.options.RunDescription;
import dev.radiorig.output.report.Summary;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  /** The nodes times the rounds of the longest run that is played to measure its packets. */
  private static final double TRIAL_BUDGET = 1e8;

  /**
   * What an algorithm would take here, or why it does not apply.
   *
   * @param air with a packet limit, what a run without faults comes to
   */
  public record Cost(
      String algorithm,
      @Nullable Integer labelBits,
      @Nullable Long rounds,
      @Nullable AirCosts air,
      @Nullable String note) {}

  /** Compares all labelers, or only the one that the run names. */
  public static Inspection of(RunDescription run, RunInputs inputs, Feedback feedback) {
    if (run.has(ADVICE)) {
      throw new InputException("inspect compares labelers, so it takes no --advice");
    }
    AlgorithmCatalog catalog = inputs.catalog(run);
    List<AlgorithmDefinition> schemes =
        run.find(SCHEME)
            .or(() -> run.find(ALGORITHM))
            .map(only -> List.of(catalog.named(only)))
            .orElseGet(catalog::all);
    Map<String, String> options = LabelerOptions.of(run, feedback::notice);
    AlgorithmDefinition.requireKnown(options.keySet(), schemes);
    Graph graph = inputs.topology(run).graph();
    List<Source> chosen =
        inputs.sources(run).orElseGet(() -> graph.names().stream().map(Source::of).toList());
    inputs.withSources(chosen.stream().distinct().toList());
    List<Integer> sources =
        chosen.stream()
            .map(source -> Suggestions.node(graph, source.node(), "--sources"))
            .distinct()
            .toList();
    int components = Components.find(graph).count();
    boolean tree = components == 1 && Trees.isTree(graph);
    Integer distinguishingNumber = tree ? DistinguishingColouring.of(graph).number() : null;
    Eccentricities distances = components == 1 ? new Eccentricities(graph, DIAMETER_BUDGET) : null;
    Graph reach = inputs.radio(run).reach(graph);
    List<Cost> costs = new ArrayList<>();
    for (AlgorithmDefinition definition :
        components == 1 ? schemes : List.<AlgorithmDefinition>of()) {
      feedback.progress("labeling for " + definition.name());
      RunDescription own =
          LabelerOptions.replace(run, definition.ownOptions(options))
              .without(SCHEME)
              .with(ALGORITHM, definition.name());
      costs.add(cost(definition, new ExperimentBuilder(own, inputs, Feedback.SILENT)));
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

  private static Cost cost(AlgorithmDefinition definition, ExperimentBuilder builder) {
    Experiment experiment;
    try {
      experiment = builder.build();
    } catch (InputException refusal) {
      return new Cost(definition.name(), null, null, null, refusal.getMessage());
    }
    Labeling labeling = experiment.labeling();
    Long rounds = labeling.rounds().isPresent() ? labeling.rounds().getAsLong() : null;
    String note =
        rounds == null
            ? "its labeler predicts nothing, so only a run can tell"
            : Summary.advice(labeling)
                .map(advice -> advice + (definition.traits().randomised() ? ", and a seed" : ""))
                .orElse(null);
    if (experiment.packets().rules() == null || definition.implementation() == null) {
      return new Cost(definition.name(), labeling.bits(), rounds, null, note);
    }
    if (rounds == null || (double) rounds * experiment.graph().size() > TRIAL_BUDGET) {
      return new Cost(
          definition.name(), labeling.bits(), rounds, null, "only a run can tell its packets");
    }
    RunResult trial = Runner.simulate(experiment);
    if (trial.verdict() == Verdict.ERROR) {
      throw new LabException(trial.reason());
    }
    return new Cost(
        definition.name(),
        labeling.bits(),
        rounds,
        trial.air(),
        trial.verdict() == Verdict.PASS ? note : "fails: " + trial.reason());
  }
}
