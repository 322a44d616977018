package dev.radiorig.tools.sweep;

import dev.radiorig.experiment.RunInputs;
import dev.radiorig.json.Json;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.network.graph.DistinguishingColouring;
import dev.radiorig.network.graph.Trees;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.options.RunDescription;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** A topology with its radio, and the facts about it that every row repeats. */
record SweepNetwork(
    Topology topology,
    NetworkRadio radio,
    String fingerprint,
    int maxDegree,
    @Nullable Integer distinguishingNumber) {
  static SweepNetwork of(RunDescription run, RunInputs inputs) {
    Topology topology = inputs.topology(run);
    topology.requireConnected();
    Graph graph = topology.graph();
    return new SweepNetwork(
        topology,
        inputs.radio(run),
        topology.fingerprint(),
        graph.maxDegree(),
        Trees.isTree(graph) ? DistinguishingColouring.of(graph).number() : null);
  }

  /**
   * Adds what its topology's fingerprint leaves out, and a run depends on: the order of the nodes,
   * and every signal.
   */
  void describeTo(MessageDigest hash) {
    hash.update(Json.bytes(topology.graph().names()));
    if (radio.signals() != null) {
      hash.update(Json.bytes(radio.signals()));
    }
  }

  int size() {
    return topology.graph().size();
  }
}
