package dev.radiorig.network.radio;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.radio.Signals;
import dev.radiorig.network.graph.Interference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the nodes that could spoil each other's links on a radio with capture. */
final class CaptureRivals {
  private record Arrival(int sender, double dbm) {}

  private CaptureRivals() {}

  static Interference of(Graph graph, Signals signals) {
    double captureDb = requireNonNull(signals.captureDb());
    IntList reach = new IntList();
    IntList rivals = new IntList();
    graph.forEachEdge(
        (a, b) -> {
          link(reach, a, b);
          link(rivals, a, b);
        });
    List<List<Arrival>> arrivals = arrivals(graph, signals);
    for (int listener = 0; listener < graph.size(); listener++) {
      for (Arrival other : arrivals.get(listener)) {
        boolean spoilsAny = false;
        for (Arrival planned : arrivals.get(listener)) {
          if (graph.areNeighbours(planned.sender(), listener)
              && planned.dbm() < other.dbm() + captureDb) {
            link(rivals, planned.sender(), other.sender());
            spoilsAny = true;
          }
        }
        if (spoilsAny) {
          link(reach, other.sender(), listener);
        }
      }
    }
    return Interference.among(
        graph, Graph.of(graph.names(), reach.toArray()), Graph.of(graph.names(), rivals.toArray()));
  }

  private static List<List<Arrival>> arrivals(Graph graph, Signals signals) {
    List<List<Arrival>> byListener =
        Stream.<List<Arrival>>generate(ArrayList::new).limit(graph.size()).toList();
    for (int sender = 0; sender < graph.size(); sender++) {
      for (int signal = signals.starts()[sender]; signal < signals.starts()[sender + 1]; signal++) {
        byListener
            .get(signals.listeners()[signal])
            .add(new Arrival(sender, signals.strengthsDbm()[signal]));
      }
    }
    return byListener;
  }

  private static void link(IntList ends, int a, int b) {
    ends.add(a);
    ends.add(b);
  }
}
