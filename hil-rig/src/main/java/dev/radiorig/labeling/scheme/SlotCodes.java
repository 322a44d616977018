package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.pieces.SlotCode;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.DistanceTwoColouring;
import dev.radiorig.network.graph.Interference;
import dev.radiorig.node.Label;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gives nodes slot codes whose shares of the rounds follow their weights, so that no two rivals
 * ever transmit together.
 *
 * <p>Read from its lowest bit, a code is a path into a binary tree, and so an aligned block of the
 * tree's leaves. Rivals need blocks that do not overlap.
 */
final class SlotCodes {
  private final Graph reach;
  private final int[][] rivals;

  SlotCodes(Interference interference) {
    reach = interference.reach();
    rivals = new int[reach.size()][];
    BitSet found = new BitSet();
    for (int node = 0; node < rivals.length; node++) {
      found.clear();
      interference.forEachRival(node, found::set);
      found.clear(node);
      rivals[node] = found.stream().toArray();
    }
  }

  /** Codes of one length, from a colouring that counts from 1. */
  static List<SlotCode> ofColours(int[] colours) {
    int bits = Math.max(1, Label.widthOf(DistanceTwoColouring.highest(colours) - 1L));
    return Arrays.stream(colours).mapToObj(colour -> new SlotCode(bits, colour - 1)).toList();
  }

  /** Nothing if it finds no codes of at most {@code depth} bits. */
  Optional<List<SlotCode>> weighted(double[] weights, int depth) {
    double[] shares = shares(weights);
    List<Integer> order =
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -weights[node]))
            .toList();
    Blocks blocks = new Blocks(depth);
    for (int node : order) {
      int size =
          Integer.highestOneBit((int) Math.max(1, Math.min(0.5, shares[node]) * (1 << depth)));
      while (size > 0 && !blocks.place(node, size)) {
        size /= 2;
      }
      if (size == 0 && !blocks.squeezeIn(node)) {
        return Optional.empty();
      }
    }
    // Rounds that are left over go to whoever can use them.
    for (boolean grown = true; grown; ) {
      grown = false;
      for (int node : order) {
        grown |=
            blocks.sizes[node] < 1 << (depth - 1) && blocks.place(node, 2 * blocks.sizes[node]);
      }
    }
    return Optional.of(IntStream.range(0, shares.length).mapToObj(blocks::codeOf).toList());
  }

  /** Each node's share of the weight in the busiest neighbourhood that it belongs to. */
  private double[] shares(double[] weights) {
    double[] loads = new double[weights.length];
    Arrays.setAll(loads, node -> around(node).mapToDouble(other -> weights[other]).sum());
    double[] shares = new double[weights.length];
    Arrays.setAll(
        shares,
        node ->
            weights[node] / around(node).mapToDouble(other -> loads[other]).max().orElseThrow());
    return shares;
  }

  private IntStream around(int node) {
    return IntStream.rangeClosed(0, reach.degree(node))
        .map(i -> i == 0 ? node : reach.neighbour(node, i - 1));
  }

  /** The leaves of each node; none until it is placed. */
  private final class Blocks {
    final int depth;
    final int[] starts = new int[rivals.length];
    final int[] sizes = new int[rivals.length];

    Blocks(int depth) {
      this.depth = depth;
    }

    /** Moves a node to the first free block of a size, if there is one. */
    boolean place(int node, int size) {
      BitSet taken = new BitSet();
      for (int rival : rivals[node]) {
        taken.set(starts[rival], starts[rival] + sizes[rival]);
      }
      for (int start = 0; start < 1 << depth; start += size) {
        int next = taken.nextSetBit(start);
        if (next < 0 || next >= start + size) {
          starts[node] = start;
          sizes[node] = size;
          return true;
        }
      }
      return false;
    }

    /** Frees the leaf that the fewest rivals have, by halving their blocks. */
    boolean squeezeIn(int node) {
      double[] harm = new double[1 << depth];
      for (int rival : rivals[node]) {
        for (int leaf = starts[rival]; leaf < starts[rival] + sizes[rival]; leaf++) {
          harm[leaf] += sizes[rival] == 1 ? Double.POSITIVE_INFINITY : 1;
        }
      }
      int leaf =
          IntStream.range(0, harm.length)
              .boxed()
              .min(Comparator.comparingDouble(each -> harm[each]))
              .orElseThrow();
      if (Double.isInfinite(harm[leaf])) {
        return false;
      }
      for (int rival : rivals[node]) {
        if (leaf >= starts[rival] && leaf < starts[rival] + sizes[rival]) {
          sizes[rival] /= 2;
          starts[rival] += leaf < starts[rival] + sizes[rival] ? sizes[rival] : 0;
        }
      }
      return place(node, 1);
    }

    SlotCode codeOf(int node) {
      return new SlotCode(
          depth - Integer.numberOfTrailingZeros(sizes[node]),
          Integer.reverse(starts[node]) >>> (Integer.SIZE - depth));
    }
  }
}
