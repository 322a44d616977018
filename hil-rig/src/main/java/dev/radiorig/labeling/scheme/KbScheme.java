package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.kb.KbLabel;
import dev.radiorig.labeling.AckLabeling;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.labeling.Stage;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.DistanceTwoColouring;
import dev.radiorig.node.Label;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * λ_KB of Section 2.2: the sources are numbered if k ≤ Δ, and otherwise the graph gets a
 * distance-two colouring. Each coordinator that is tried costs about the number of links, and the
 * colouring about the sum of the squares of the degrees.
 */
public final class KbScheme implements LabelingScheme, Weakness.Declaring {
  @Override
  public String algorithm() {
    return "kb";
  }

  @Override
  public Set<Weakness> weaknesses() {
    return Set.of(Weakness.BROKEN_BY_LOSS, Weakness.IGNORES_INTERFERENCE);
  }

  @Override
  public Labeling label(LabelingRequest request) {
    Graph graph = request.graph();
    AckLabeling ack =
        request.coordinator().isPresent()
            ? AckLabeling.from(graph, request.coordinator().getAsInt())
            : AckLabeling.best(graph);
    int k = request.sources().size();
    boolean roundRobin = k > graph.maxDegree();
    int[] sched = roundRobin ? DistanceTwoColouring.of(graph) : numberSources(request);
    int colourBits = Label.widthOf(DistanceTwoColouring.highest(sched));
    long m = ack.m();
    long aggregate = roundRobin ? m * ((1L << colourBits) - 1) : 2 * m * (k + 2);
    Map<KbLabel, Label> encoded = new HashMap<>();
    return Labeling.of(
            graph,
            node ->
                encoded.computeIfAbsent(
                    new KbLabel(
                        roundRobin,
                        ack.bitsOf(node),
                        sched[node],
                        roundRobin ? colourBits : Math.max(1, Label.widthOf(sched[node]))),
                    KbLabel::encode))
        .withCoordinator(ack.coordinator())
        .withRounds(
            6 * m + aggregate,
            Stages.initialize(),
            new Stage(
                "Aggregate",
                3 * m + 1,
                roundRobin
                    ? "Nodes take turns by colour to pass on all that they hold, so nothing"
                        + " collides."
                    : "The coordinator calls the sources one by one, and each sends its message"
                        + " back."),
            Stages.inform(3 * m + aggregate + 1))
        .withDetail("m", m);
  }

  private static int[] numberSources(LabelingRequest request) {
    int[] numbers = new int[request.graph().size()];
    for (int i = 0; i < request.sources().size(); i++) {
      numbers[request.sources().get(i)] = i + 1;
    }
    return numbers;
  }

  @Override
  public Map<String, String> fields(Label label) {
    return LabelFields.of(label, "strat", "join", "stay", "ack", "sched");
  }
}
