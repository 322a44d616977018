package dev.radiorig.network.bounds;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The number of different labels that any scheme needs on a network.
 *
 * @param bits what that many labels of one length take
 */
public record LowerBound(int distinctLabels, int bits, String reason) {
  /**
   * The bound for k sources, where the paper has one.
   *
   * @param distinguishingNumber absent unless the graph is a tree
   */
  public static Optional<LowerBound> of(
      Graph connected, int k, @Nullable Integer distinguishingNumber) {
    if (isComplete(connected)) {
      return Optional.of(of(k, "on a complete graph every source needs a label of its own"));
    }
    if (distinguishingNumber != null && k == connected.size()) {
      return Optional.of(of(distinguishingNumber, "gossip on a tree needs D(G) different labels"));
    }
    return Optional.empty();
  }

  private static LowerBound of(int distinctLabels, String reason) {
    return new LowerBound(distinctLabels, Label.widthOf(distinctLabels - 1L), reason);
  }

  static boolean isComplete(Graph graph) {
    return graph.edgeCount() == (long) graph.size() * (graph.size() - 1) / 2;
  }
}
