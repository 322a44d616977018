package dev.radiorig.medium.radio;

import dev.radiorig.support.Hashing;

/**
 * Chance as a hash of a seed, the round and two names, so that nothing depends on the order of
 * events, the numbering of nodes or the transport.
 */
public final class Chance {
  private final long seed;
  private final long[] nameHashes;

  public Chance(Graph graph, long seed) {
    this.seed = seed;
    nameHashes = graph.names().stream().mapToLong(Hashing::of).toArray();
  }

  /** Uniform from 0 up to 1. */
  public double of(long round, int sender, int listener) {
    long hash = Hashing.combine(Hashing.combine(seed, round), nameHashes[sender]);
    return (Hashing.combine(hash, nameHashes[listener]) >>> 11) * 0x1p-53;
  }
}
