package dev.radiorig.wire;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.RandomisedAlgorithm;

/** What the rig and a device must agree on about an algorithm, besides its name. */
public record AlgorithmTraits(
    int version, boolean randomised, boolean detectsCollisions, boolean readsMessages) {
  /** Of an algorithm of which only the version is known. */
  public static AlgorithmTraits plain(int version) {
    return new AlgorithmTraits(version, false, false, false);
  }

  public static AlgorithmTraits of(Algorithm algorithm) {
    return new AlgorithmTraits(
        algorithm.version(),
        algorithm instanceof RandomisedAlgorithm,
        algorithm.detectsCollisions(),
        algorithm.readsMessages());
  }
}
