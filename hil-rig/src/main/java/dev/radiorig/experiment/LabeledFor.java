package dev.radiorig.experiment;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import org.jspecify.annotations.Nullable;

/**
 * The network that a run's labels were made for.
 *
 * @param radio the options of its radio; absent for the paper's
 * @param fingerprint that of its nodes and links
 * @param links over the run's own nodes; absent if a label file has only their fingerprint
 */
public record LabeledFor(@Nullable String radio, String fingerprint, @Nullable Graph links) {
  public static LabeledFor of(Topology topology, @Nullable String radio) {
    return new LabeledFor(radio, topology.fingerprint(), topology.graph());
  }
}
