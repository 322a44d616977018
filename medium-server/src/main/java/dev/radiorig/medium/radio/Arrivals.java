package dev.radiorig.medium.radio;

/**
 * Which nodes the signals of one round have reached, and whether one did or several.
 *
 * <p>A node takes two bits, so that a large network stays in the processor's cache, and counting
 * has no branch to mispredict. Nodes come out in ascending order, in which all that is kept for
 * each node lies in memory. A further bit for every 64 nodes keeps a quiet round cheap.
 */
final class Arrivals {
  private final long[] some;
  private final long[] several;
  private final long[] usedWords;

  Arrivals(int nodeCount) {
    some = NodeBits.forNodes(nodeCount);
    several = NodeBits.forNodes(nodeCount);
    usedWords = NodeBits.forNodes(some.length);
  }

  void add(int node) {
    int word = node >>> 6;
    several[word] |= some[word] & 1L << node;
    some[word] |= 1L << node;
    usedWords[word >>> 6] |= 1L << word;
  }

  boolean contains(int node) {
    return NodeBits.contains(some, node);
  }

  boolean hasSeveral(int node) {
    return NodeBits.contains(several, node);
  }

  /** Lists the nodes, leaving out those whose bit is set in {@code deaf}. */
  void list(long[] deaf, IntList reachedOnce, IntList reachedMore) {
    for (int group = 0; group < usedWords.length; group++) {
      for (long used = usedWords[group]; used != 0; used &= used - 1) {
        int word = group << 6 | Long.numberOfTrailingZeros(used);
        long listening = some[word] & ~deaf[word];
        reachedOnce.addBits(word << 6, listening & ~several[word]);
        reachedMore.addBits(word << 6, listening & several[word]);
      }
    }
  }

  void clear() {
    for (int group = 0; group < usedWords.length; group++) {
      for (long used = usedWords[group]; used != 0; used &= used - 1) {
        int word = group << 6 | Long.numberOfTrailingZeros(used);
        some[word] = 0;
        several[word] = 0;
      }
      usedWords[group] = 0;
    }
  }
}
