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

  /** An option that is a whole number from 1 to {@code max}; any other value is refused. */
  public long wholeNumber(String key, long max, long otherwise) {
    String text = options.get(key);
    if (text == null) {
      return otherwise;
    }
    if (!text.matches("[1-9]\\d{0,17}") || Long.parseLong(text) > max) {
      throw new IllegalArgumentException(
          key + " is a whole number from 1 to " + Text.number(max) + ", not '" + text + "'");
    }
    return Long.parseLong(text);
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
