package dev.radiorig.node;

/**
 * The one generator of chance that node programs may use. It is small enough for any firmware to
 * draw the same numbers, so that twins and replay work for randomised algorithms too.
 */
public final class SplitMix64 {
  private long state;

  public SplitMix64(long seed) {
    state = seed;
  }

  /** The next 64 random bits. */
  public long nextLong() {
    state += 0x9e3779b97f4a7c15L;
    long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
