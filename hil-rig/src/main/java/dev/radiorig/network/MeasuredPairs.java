package dev.radiorig.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The delivery ratio and signal strength from one node to another, for each direction that has
 * either. Pairs are numbered from 0, in the order of their senders and then their receivers.
 * Immutable.
 */
public final class MeasuredPairs {
  public static final MeasuredPairs NONE = of(new int[0], new double[0], new double[0]);

  private final long[] keys;
  private final double[] ratios;
  private final double[] strengthsDbm;

  private MeasuredPairs(long[] keys) {
    this.keys = keys;
    ratios = new double[keys.length];
    strengthsDbm = new double[keys.length];
  }

  /**
   * Takes distinct pairs in any order. It leaves out those with an end below 0, with both ends the
   * same, or with two NaNs.
   *
   * @param ends the sender and receiver of the first pair, then those of the second, and so on
   */
  public static MeasuredPairs of(int[] ends, double[] ratios, double[] strengthsDbm) {
    int[] kept =
        IntStream.range(0, ratios.length)
            .filter(i -> ends[2 * i] >= 0 && ends[2 * i + 1] >= 0 && ends[2 * i] != ends[2 * i + 1])
            .filter(i -> !Double.isNaN(ratios[i]) || !Double.isNaN(strengthsDbm[i]))
            .toArray();
    MeasuredPairs pairs =
        new MeasuredPairs(
            Arrays.stream(kept)
                .mapToLong(i -> key(ends[2 * i], ends[2 * i + 1]))
                .sorted()
                .toArray());
    for (int i : kept) {
      int pair = pairs.indexOf(ends[2 * i], ends[2 * i + 1]);
      pairs.ratios[pair] = ratios[i];
      pairs.strengthsDbm[pair] = strengthsDbm[i];
    }
    return pairs;
  }

  private static long key(int from, int to) {
    return (long) from << Integer.SIZE | to;
  }

  public int size() {
    return keys.length;
  }

  /** The number of a pair, or -1 if that direction was not measured. */
  public int indexOf(int from, int to) {
    return Math.max(-1, Arrays.binarySearch(keys, key(from, to)));
  }

  public int from(int pair) {
    return (int) (keys[pair] >> Integer.SIZE);
  }

  public int to(int pair) {
    return (int) keys[pair];
  }

  /** From 0 to 1; NaN if unknown. */
  public double deliveryRatio(int pair) {
    return ratios[pair];
  }

  /** NaN if unknown. */
  public double strengthDbm(int pair) {
    return strengthsDbm[pair];
  }

  public boolean hasRatios() {
    return !Arrays.stream(ratios).allMatch(Double::isNaN);
  }

  public boolean hasStrengths() {
    return !Arrays.stream(strengthsDbm).allMatch(Double::isNaN);
  }

  /** Without the nodes whose new number is -1. */
  MeasuredPairs renumbered(int[] newNumbers) {
    int[] ends = new int[2 * size()];
    Arrays.setAll(ends, i -> newNumbers[i % 2 == 0 ? from(i / 2) : to(i / 2)]);
    return of(ends, ratios, strengthsDbm);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MeasuredPairs pairs
        && Arrays.equals(keys, pairs.keys)
        && Arrays.equals(ratios, pairs.ratios)
        && Arrays.equals(strengthsDbm, pairs.strengthsDbm);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(keys);
  }
}
