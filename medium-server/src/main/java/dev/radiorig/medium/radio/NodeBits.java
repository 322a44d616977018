package dev.radiorig.medium.radio;

/** A set of nodes as a bit for each, in words that can be combined 64 nodes at a time. */
final class NodeBits {
  private NodeBits() {}

  static long[] forNodes(int nodeCount) {
    return new long[(nodeCount + 63) >>> 6];
  }

  static boolean contains(long[] bits, int node) {
    return (bits[node >>> 6] & 1L << node) != 0;
  }

  static void add(long[] bits, int node) {
    bits[node >>> 6] |= 1L << node;
  }

  static void remove(long[] bits, int node) {
    bits[node >>> 6] &= ~(1L << node);
  }
}
