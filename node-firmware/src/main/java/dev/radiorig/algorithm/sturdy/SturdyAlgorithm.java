package dev.radiorig.algorithm.sturdy;

import dev.radiorig.algorithm.pieces.SlotCode;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.node.RandomisedAlgorithm;
import dev.radiorig.node.SplitMix64;

/**
 * Registers {@code sturdy}. The label is a coordinator bit and a {@link SlotCode}, and the advice
 * is its {@link SturdyParameters}.
 */
public final class SturdyAlgorithm implements RandomisedAlgorithm {
  @Override
  public String name() {
    return "sturdy";
  }

  @Override
  public boolean readsMessages() {
    return true;
  }

  @Override
  public NodeProgram create(NodeSetup setup, SplitMix64 random) {
    SlotCode code = SlotCode.of(setup.label());
    return new SturdyNode(
        setup.label().bit(0),
        code,
        SturdyParameters.of(setup.advice(), code),
        setup.store(),
        random);
  }
}
