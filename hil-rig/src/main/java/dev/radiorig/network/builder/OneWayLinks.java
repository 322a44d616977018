package dev.radiorig.network.builder;

import dev.radiorig.medium.radio.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Deals with the links that a file gives in one direction only. */
final class OneWayLinks {
  private OneWayLinks() {}

  /** The ends of the links that remain. Without the user's word, a one-way link is an error. */
  static int[] settle(
      TopologyBuilder builder, int[] listed, List<String> names, @Nullable OneWay choice) {
    long[] arcs =
        IntStream.range(0, listed.length / 2)
            .mapToLong(i -> arc(listed[2 * i], listed[2 * i + 1]))
            .sorted()
            .toArray();
    IntList kept = new IntList();
    for (int i = 0; i < listed.length; i += 2) {
      boolean oneWay = Arrays.binarySearch(arcs, arc(listed[i + 1], listed[i])) < 0;
      if (oneWay && choice == null) {
        throw builder.error(
            "the matrix is not symmetric: it links "
                + names.get(listed[i])
                + " to "
                + names.get(listed[i + 1])
                + " but not back; --one-way keep or --one-way drop settles such links");
      }
      boolean dropped = oneWay && choice == OneWay.DROP;
      builder.count(oneWay ? 1 : 0, "one-way link", dropped ? "left out" : "made two-way");
      if (!dropped) {
        kept.add(listed[i]);
        kept.add(listed[i + 1]);
      }
    }
    return kept.toArray();
  }

  private static long arc(int from, int to) {
    return (long) from << Integer.SIZE | to;
  }
}
