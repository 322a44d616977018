package dev.radiorig.algorithm.decay;

import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.node.RandomisedAlgorithm;
import dev.radiorig.node.SplitMix64;
import java.util.List;

/**
 * Registers {@code decay}. The one bit of the label marks the node that starts. The advice is the
 * rounds of a phase and the number of phases, which follow from bounds on the degree and the size.
 */
public final class DecayAlgorithm implements RandomisedAlgorithm {
  public static final long MAX_PHASE_ROUNDS = 64;
  public static final long MAX_PHASES = Integer.MAX_VALUE;

  @Override
  public String name() {
    return "decay";
  }

  @Override
  public NodeProgram create(NodeSetup setup, SplitMix64 random) {
    setup.label().requireLength(1, 1, "coordinator");
    List<Long> advice = setup.advice();
    if (advice.size() != 2
        || advice.get(0) < 1
        || advice.get(0) > MAX_PHASE_ROUNDS
        || advice.get(1) < 1
        || advice.get(1) > MAX_PHASES) {
      throw new IllegalArgumentException(
          "expected as advice the rounds of a phase and the number of phases");
    }
    return new DecayNode(setup.label().bit(0), advice.get(0), advice.get(1), setup.own(), random);
  }
}
