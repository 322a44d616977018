package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.decay.DecayAlgorithm;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.labeling.Stage;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Eccentricities;
import dev.radiorig.node.Label;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One bit for the node that starts {@code decay}, and advice on how long it runs. It takes linear
 * time.
 */
public final class DecayScheme implements LabelingScheme {
  private static final String PHASES = "phases";
  private static final long CENTRE_BUDGET = 1_000_000;

  @Override
  public String algorithm() {
    return "decay";
  }

  @Override
  public Set<String> options() {
    return Set.of(PHASES);
  }

  @Override
  public Labeling label(LabelingRequest request) {
    Graph graph = request.graph();
    int coordinator =
        request
            .coordinator()
            .orElseGet(() -> new Eccentricities(graph, CENTRE_BUDGET).centres(1)[0]);
    long degree = graph.maxDegree();
    long phaseRounds = 2L * Math.max(1, Label.widthOf(degree));
    // A hop takes phases in proportion to the listener's degree, and the degrees along a shortest
    // path add up to at most 3n. The second term is for the unluckiest of all messages.
    long enough = 6L * graph.size() + 4 * degree * Label.widthOf(graph.size());
    long phases = request.wholeNumber(PHASES, DecayAlgorithm.MAX_PHASES, enough);
    return Labeling.of(graph, node -> Label.of(node == coordinator))
        .withCoordinator(coordinator)
        .withRounds(
            phaseRounds * phases,
            new Stage(
                "Decay",
                1,
                "In each phase the awake nodes transmit together and drop out by chance, until one"
                    + " is left to be heard."))
        .withAdvice(List.of(phaseRounds, phases));
  }

  @Override
  public Map<String, String> fields(Label label) {
    return LabelFields.of(label, "coordinator");
  }
}
