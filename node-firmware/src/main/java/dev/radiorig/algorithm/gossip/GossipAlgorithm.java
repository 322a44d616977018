package dev.radiorig.algorithm.gossip;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/** Registers {@code gossip}. */
public final class GossipAlgorithm implements Algorithm {
  @Override
  public String name() {
    return "gossip";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    return new GossipNode(GossipLabel.decode(setup.label()), setup.own());
  }
}
