package dev.radiorig.run;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.network.graph.Components;
import dev.radiorig.support.Text;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nodes that a run's crashes took off the air. A crash after a node's stop or the run's end
 * takes none.
 */
final class Crashes {
  private final Graph graph;
  private final boolean areLeftOut;
  private final BitSet crashed = new BitSet();

  Crashes(Experiment experiment, RunStatistics statistics) {
    graph = experiment.graph();
    areLeftOut = experiment.goal().leavesOutCrashed();
    for (Fault fault : experiment.scenario().faults()) {
      if (fault instanceof Fault.Crash crash
          && crash.round() <= statistics.rounds()
          && statistics.stoppedRound()[graph.indexOf(crash.node())] == crash.round() - 1) {
        crashed.set(graph.indexOf(crash.node()));
      }
    }
  }

  boolean has(int node) {
    return crashed.get(node);
  }

  /** Whether the goal asks nothing of a node, nor for its message. */
  boolean isLeftOut(int node) {
    return areLeftOut && has(node);
  }

  IntStream leftOut() {
    return crashed.stream().filter(this::isLeftOut);
  }

  /** What a verdict on the living must say first; empty if they are still connected. */
  String describeSplit() {
    if (!areLeftOut || crashed.isEmpty()) {
      return "";
    }
    IntList ends = new IntList();
    graph.forEachEdge(
        (a, b) -> {
          if (!has(a) && !has(b)) {
            ends.add(a);
            ends.add(b);
          }
        });
    int parts =
        Components.find(Graph.of(graph.names(), ends.toArray())).count() - crashed.cardinality();
    List<String> names = crashed.stream().mapToObj(graph::name).toList();
    return parts < 2
        ? ""
        : (names.size() == 1
                ? "the crash of " + names.get(0) + " splits"
                : "the crashes of " + Text.some(names) + " split")
            + " the network into "
            + parts
            + " parts; ";
  }
}
