package dev.radiorig.algorithm.pieces;

/** Sets of message ids, as 64 bits to a word. */
final class Bitmaps {
  private Bitmaps() {}

  static long[] forMessages(int k) {
    return new long[(k + 63) >>> 6];
  }

  static boolean has(long[] bitmap, int id) {
    return (bitmap[id >>> 6] & 1L << id) != 0;
  }

  static void add(long[] bitmap, int id) {
    bitmap[id >>> 6] |= 1L << id;
  }

  static void remove(long[] bitmap, int id) {
    bitmap[id >>> 6] &= ~(1L << id);
  }

  static void copy(long[] from, long[] to) {
    for (int word = 0; word < to.length; word++) {
      to[word] = from[word];
    }
  }

  static int count(long[] bitmap) {
    int count = 0;
    for (long word : bitmap) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** The first id from {@code first} on, going round past the last; -1 if there is none. */
  static int nextAround(long[] bitmap, int first) {
    int word = first >>> 6;
    long rest = bitmap[word] & -1L << first;
    for (int step = 0; rest == 0 && step < bitmap.length; step++) {
      word = word + 1 == bitmap.length ? 0 : word + 1;
      rest = bitmap[word];
    }
    return rest == 0 ? -1 : word << 6 | Long.numberOfTrailingZeros(rest);
  }
}
