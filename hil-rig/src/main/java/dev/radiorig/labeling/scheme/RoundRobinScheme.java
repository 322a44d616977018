package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.roundrobin.RoundRobinAlgorithm;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import java.util.Map;

/**
 * Unique identifiers of ⌈log₂ n⌉ bits. The coordinator has identifier 0, and starts the clock. It
 * takes linear time.
 */
public final class RoundRobinScheme implements LabelingScheme {
  @Override
  public String algorithm() {
    return "round-robin";
  }

  @Override
  public Labeling label(LabelingRequest request) {
    Graph graph = request.graph();
    int coordinator = request.coordinator().orElse(0);
    int bits = Label.widthOf(graph.size() - 1L);
    return Labeling.of(
            graph, node -> Label.of().append(Math.floorMod(node - coordinator, graph.size()), bits))
        .withCoordinator(coordinator)
        .withRounds(RoundRobinAlgorithm.lastRound(bits));
  }

  @Override
  public Map<String, String> fields(Label label) {
    return LabelFields.of(label, "identifier");
  }
}
