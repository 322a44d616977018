package dev.radiorig.tools.sweep;

import dev.radiorig.json.Json;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.network.graph.DistinguishingColouring;
import dev.radiorig.network.graph.Trees;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.RadioSettings;
import java.security.MessageDigest;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A topology with its radio, and the facts about it that every row repeats. */
record SweepNetwork(
    Topology topology, NetworkRadio radio, int maxDegree, @Nullable Integer distinguishingNumber) {
  static SweepNetwork of(Topology topology, RadioSettings radio, Consumer<String> notices) {
    topology.requireConnected();
    Graph graph = topology.graph();
    return new SweepNetwork(
        topology,
        NetworkRadio.of(topology, radio, notices),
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
