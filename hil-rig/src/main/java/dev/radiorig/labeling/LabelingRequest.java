package dev.radiorig.labeling;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.Trees;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * A network to label.
 *
 * @param graph connected
 * @param sources the nodes that start with a message; at least one
 * @param coordinator the user's choice, if there is one
 * @param options from {@code --option KEY=VALUE}
 * @param packets the sizes of packets and messages
 */
public record LabelingRequest(
    Graph graph,
    List<Integer> sources,
    OptionalInt coordinator,
    Map<String, String> options,
    PacketBudget packets) {
  public LabelingRequest(
      Graph graph, List<Integer> sources, OptionalInt coordinator, Map<String, String> options) {
    this(graph, sources, coordinator, options, PacketBudget.UNSPECIFIED);
  }

  /** Refuses a graph with a cycle, and names one. */
  public void requireTree(String algorithm) {
    List<String> cycle = Trees.isTree(graph) ? List.of() : Trees.findCycle(graph);
    if (!cycle.isEmpty()) {
      throw new IllegalArgumentException(
          algorithm
              + " needs a tree, but this graph has a cycle through "
              + Text.some(cycle)
              + "; --algorithm kb-fast works on any graph");
    }
  }
}
