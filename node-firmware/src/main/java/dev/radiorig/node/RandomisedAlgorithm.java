package dev.radiorig.node;

/**
 * An algorithm whose nodes toss coins. Each node is flashed with a seed of its own, made from the
 * run's seed and the node's name, and every report says so.
 */
public interface RandomisedAlgorithm extends Algorithm {
  /**
   * Builds the program of one node, which takes all its chance from {@code random}.
   *
   * @throws IllegalArgumentException if the label does not have this algorithm's layout
   */
  NodeProgram create(NodeSetup setup, SplitMix64 random);

  /** With the seed 0, which serves to check a label. No run calls this. */
  @Override
  default NodeProgram create(NodeSetup setup) {
    return create(setup, new SplitMix64(0));
  }
}
