package dev.radiorig.network.bounds;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Shapes;
import dev.radiorig.network.graph.Trees;
import dev.radiorig.node.Label;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds two nodes that the labels leave indistinguishable, so that no algorithm can deliver. */
public final class Symmetry {
  private Symmetry() {}

  /** Why these labels cannot work, if one of the paper's two arguments applies. */
  public static Optional<String> defeats(Graph graph, List<Label> labels, List<Integer> sources) {
    if (LowerBound.isComplete(graph)) {
      return onCompleteGraph(graph, labels, sources);
    }
    return Trees.isTree(graph) ? onTree(graph, labels, sources) : Optional.empty();
  }

  private static Optional<String> onCompleteGraph(
      Graph graph, List<Label> labels, List<Integer> sources) {
    Map<Label, Integer> owners = new HashMap<>();
    for (int source : sources) {
      Integer twin = owners.putIfAbsent(labels.get(source), source);
      if (twin != null) {
        return Optional.of(
            "sources "
                + graph.name(twin)
                + " and "
                + graph.name(source)
                + " of this complete graph have the same label, so they hear the same, always"
                + " transmit together, and are never heard");
      }
    }
    return Optional.empty();
  }

  /**
   * A node knows whether it is a source, so that counts as part of its label; and only a swap that
   * moves sources does harm.
   */
  private static Optional<String> onTree(Graph tree, List<Label> labels, List<Integer> sources) {
    BitSet isSource = new BitSet();
    sources.forEach(isSource::set);
    Map<String, Integer> marks = new HashMap<>();
    Shapes shapes =
        new Shapes(
            tree,
            node ->
                marks.computeIfAbsent(
                    labels.get(node) + (isSource.get(node) ? "s" : ""), fresh -> marks.size()));
    return shapes
        .swappablePair(isSource::get)
        .map(
            pair ->
                "an automorphism of this tree swaps "
                    + tree.name(pair[0])
                    + " and "
                    + tree.name(pair[1])
                    + " and preserves every label, so the two always transmit together and the"
                    + " messages behind them never get past");
  }
}
