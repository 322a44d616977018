package example;

import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import java.util.stream.IntStream;

/** The labels for {@link Splitting}: a bit for the hub, and an identifier. */
public final class SplittingScheme implements LabelingScheme {
  @Override
  public String algorithm() {
    return "splitting";
  }

  @Override
  public Labeling label(LabelingRequest request) {
    Graph graph = request.graph();
    int hub =
        IntStream.range(0, graph.size())
            .filter(node -> graph.degree(node) == graph.size() - 1)
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("splitting needs a node that is linked to all"));
    int bits = Label.widthOf(graph.size() - 1);
    return Labeling.of(graph, node -> Label.of(node == hub).append(node, bits))
        .withCoordinator(hub);
  }
}
