package example;

import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The labels for {@link Rlnc}. A node's crowd is the most neighbours that any of its listeners has,
 * and one more: Mixer learns the like as it goes, and here it is given.
 */
public final class RlncScheme implements LabelingScheme {
  @Override
  public String algorithm() {
    return "rlnc";
  }

  @Override
  public Set<String> options() {
    return Set.of("patience", "sums");
  }

  @Override
  public Labeling label(LabelingRequest request) {
    Graph graph = request.graph();
    int k = request.sources().size();
    int messageBytes = Math.max(1, request.packets().messageBytes());
    long room = (request.packets().limit() - 1) / Sums.sumBytes(k, messageBytes);
    if (room == 0) {
      throw new IllegalArgumentException(
          "rlnc cannot fit a message and a bit for each of " + k + " sources into a packet");
    }
    // More sums in a packet deliver no sooner, and make every round longer.
    long sums = request.wholeNumber("sums", room, 1);
    long patienceRounds = request.wholeNumber("patience", 1_000, 30) * (graph.maxDegree() + 2L);
    int coordinator = request.coordinator().orElse(request.sources().get(0));
    return Labeling.of(
            graph,
            node ->
                Label.of(node == coordinator)
                    .append(crowdOf(graph, node), Label.widthOf(crowdOf(graph, node))))
        .withCoordinator(coordinator)
        .withAdvice(List.of((long) k, (long) messageBytes, sums, patienceRounds));
  }

  private static int crowdOf(Graph graph, int node) {
    return 1
        + IntStream.range(0, graph.degree(node))
            .map(i -> graph.degree(graph.neighbour(node, i)))
            .max()
            .orElse(0);
  }
}
