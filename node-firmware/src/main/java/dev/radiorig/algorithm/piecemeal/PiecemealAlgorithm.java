package dev.radiorig.algorithm.piecemeal;

import dev.radiorig.algorithm.pieces.SlotCode;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/**
 * Registers {@code piecemeal}. The label is a coordinator bit and a {@link SlotCode}, and the
 * advice is its {@link PiecemealParameters}.
 */
public final class PiecemealAlgorithm implements Algorithm {
  @Override
  public String name() {
    return "piecemeal";
  }

  @Override
  public boolean readsMessages() {
    return true;
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    SlotCode code = SlotCode.of(setup.label());
    return new PiecemealNode(
        setup.label().bit(0), code, PiecemealParameters.of(setup.advice(), code), setup.store());
  }
}
