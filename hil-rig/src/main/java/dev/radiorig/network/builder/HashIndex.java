package dev.radiorig.network.builder;

import dev.radiorig.medium.radio.IntList;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds entries, which its owner keeps and numbers from 0, by their hash. It takes a fifth of the
 * heap that a map to boxed numbers would.
 */
final class HashIndex {
  private final IntList hashes = new IntList();

  /** An entry's number plus 1, or 0 for a free slot. */
  private int[] slots = new int[16];

  /** The number of the entry with this hash that passes a test, or -1. */
  int find(long hash, IntPredicate isEntry) {
    int mask = slots.length - 1;
    for (int slot = (int) hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      int entry = slots[slot] - 1;
      if (hashes.get(entry) == (int) hash && isEntry.test(entry)) {
        return entry;
      }
    }
    return -1;
  }

  /** Adds an entry, and returns its number. */
  int add(long hash) {
    int entry = hashes.size();
    if (entry > slots.length / 3 * 2) {
      slots = new int[2 * slots.length];
      IntStream.range(0, entry).forEach(this::place);
    }
    hashes.add((int) hash);
    place(entry);
    return entry;
  }

  private void place(int entry) {
    int mask = slots.length - 1;
    int slot = hashes.get(entry) & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = entry + 1;
  }
}
