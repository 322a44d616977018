package dev.radiorig.network.radio;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.radio.Signals;
import dev.radiorig.network.Topology;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The radio of one network.
 *
 * @param signals absent if they are the paper's
 */
public record NetworkRadio(RadioSettings settings, @Nullable Signals signals) {
  public static final NetworkRadio PAPER = new NetworkRadio(RadioSettings.PAPER, null);

  /** Refuses settings that make no sense for this network. */
  public static NetworkRadio of(
      Topology topology, RadioSettings settings, Consumer<String> notices) {
    boolean ideal =
        !settings.followsFile()
            && settings.interferenceRange() == null
            && settings.capture() == null;
    return new NetworkRadio(
        settings, ideal ? null : new SignalSurvey(topology, settings).signals(notices));
  }

  /** The graph's links, and one between any two nodes of which one interferes at the other. */
  public Graph reach(Graph graph) {
    if (signals == null) {
      return graph;
    }
    IntList ends = new IntList();
    for (int sender = 0; sender < graph.size(); sender++) {
      for (int signal = signals.starts()[sender]; signal < signals.starts()[sender + 1]; signal++) {
        ends.add(sender);
        ends.add(signals.listeners()[signal]);
      }
    }
    return Graph.of(graph.names(), ends.toArray());
  }
}
