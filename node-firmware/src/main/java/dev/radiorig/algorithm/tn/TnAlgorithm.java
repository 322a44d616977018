package dev.radiorig.algorithm.tn;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/** Registers {@code tn}. */
public final class TnAlgorithm implements Algorithm {
  @Override
  public String name() {
    return "tn";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    return new TnNode(TnRole.decode(setup.label()), setup.own());
  }
}
