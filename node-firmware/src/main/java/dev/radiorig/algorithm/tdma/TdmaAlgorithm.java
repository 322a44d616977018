package dev.radiorig.algorithm.tdma;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/**
 * Registers {@code tdma}. The label is a coordinator bit and a colour. The coordinator's own colour
 * is 0, so its label holds the largest one instead.
 */
public final class TdmaAlgorithm implements Algorithm {
  /** Frames without news that a node waits, beyond those that news takes to cross the network. */
  public static final long DEFAULT_PATIENCE = 12;

  public static final long MAX_PATIENCE = 1_000_000;

  @Override
  public String name() {
    return "tdma";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    setup.label().requireLength(1, 31, "coordinator colour");
    long patience = setup.advice().isEmpty() ? DEFAULT_PATIENCE : setup.advice().get(0);
    if (patience < 1 || patience > MAX_PATIENCE) {
      throw new IllegalArgumentException(
          "the patience is 1 to " + MAX_PATIENCE + ", not " + patience);
    }
    return new TdmaNode(setup.label().bit(0), setup.label().numberFrom(1), patience, setup.own());
  }
}
