package dev.radiorig.algorithm.kb;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/** Registers {@code kb}. */
public final class KbAlgorithm implements Algorithm {
  @Override
  public String name() {
    return "kb";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    return new KbNode(KbLabel.decode(setup.label()), setup.own());
  }
}
