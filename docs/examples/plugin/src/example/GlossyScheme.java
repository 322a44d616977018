package example;

import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/**
 * The advice for {@link Glossy}. A flood lasts as long as the farthest node is from any source, and
 * two rounds more for each repeat after the first, which a loss on the way may use up.
 */
public final class GlossyScheme implements LabelingScheme {
  @Override
  public String algorithm() {
    return "glossy";
  }

  @Override
  public Set<String> options() {
    return Set.of("repeats");
  }

  @Override
  public Labeling label(LabelingRequest request) {
    long repeats = request.wholeNumber("repeats", 100, 3);
    long sources = request.sources().size();
    long floodRounds =
        request.sources().stream()
                .mapToInt(source -> farthest(request.graph(), source))
                .max()
                .orElseThrow()
            + 2 * repeats
            - 1;
    return Labeling.of(request.graph(), node -> Label.of())
        .withAdvice(List.of(sources, floodRounds, repeats))
        .withRounds(sources * floodRounds);
  }

  private static int farthest(Graph graph, int source) {
    int[] hops = new int[graph.size()];
    Arrays.fill(hops, -1);
    hops[source] = 0;
    int last = source;
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(source)); !queue.isEmpty(); ) {
      last = queue.remove();
      for (int i = 0; i < graph.degree(last); i++) {
        int next = graph.neighbour(last, i);
        if (hops[next] < 0) {
          hops[next] = hops[last] + 1;
          queue.add(next);
        }
      }
    }
    return hops[last];
  }
}
