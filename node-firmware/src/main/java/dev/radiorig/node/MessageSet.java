package dev.radiorig.node;

import dev.radiorig.support.Hashing;
import java.util.function.IntConsumer;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of source messages, which a program can merge, count and forward, but not open.
 *
 * <p>It holds only positions in a table that programs are never given, and no other table opens it.
 * They are kept in a radix tree of bit maps, and a union reuses every subtree that it does not
 * change, so the sets of a large network share most of their memory.
 */
public final class MessageSet {
  private static final int LEAF_SHIFT = 10;
  private static final int FAN_SHIFT = 4;
  private static final long[] NO_WORDS = {};
  private static final MessageSet[] NO_CHILDREN = {};
  private static final MessageSet EMPTY = new MessageSet(new Object(), 0, NO_WORDS, NO_CHILDREN, 0);

  /** Stands for the table that made the set. */
  private final Object seal;

  // A leaf has height 0 and words; any other node has children. Neither array has an empty tail.
  private final int height;
  private final long[] words;
  private final MessageSet[] children;
  private final int size;
  private long cachedFingerprint;

  private MessageSet(Object seal, int height, long[] words, MessageSet[] children, int size) {
    this.seal = seal;
    this.height = height;
    this.words = words;
    this.children = children;
    this.size = size;
  }

  public static MessageSet empty() {
    return EMPTY;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** The messages that are in either set. */
  @SuppressWarnings("ReferenceEquality") // Shared subtrees are recognised by identity.
  public MessageSet union(MessageSet other) {
    if (other.size == 0) {
      return this;
    }
    if (size == 0 || this == other) {
      return other;
    }
    other.requireSeal(seal);
    if (height != other.height) {
      return height < other.height ? lifted().union(other) : union(other.lifted());
    }
    return height == 0 ? mergeWords(other) : mergeChildren(other);
  }

  /** Whether every message of the other set is in this one. */
  public boolean containsAll(MessageSet other) {
    return other.size == 0 || (other.hasSeal(seal) && union(other).size == size);
  }

  @SuppressWarnings("ReferenceEquality") // A seal is nothing but its identity.
  private boolean hasSeal(Object expected) {
    return seal == expected;
  }

  void requireSeal(Object expected) {
    if (size > 0 && !hasSeal(expected)) {
      throw new IllegalArgumentException(
          "these source messages were made up, or belong to another run");
    }
  }

  private MessageSet lifted() {
    return new MessageSet(seal, height + 1, NO_WORDS, new MessageSet[] {this}, size);
  }

  private MessageSet mergeWords(MessageSet other) {
    int common = Math.min(words.length, other.words.length);
    int shared = 0;
    for (int i = 0; i < common; i++) {
      shared += Long.bitCount(words[i] & other.words[i]);
    }
    // Equal sets yield the other one, so that neighbours come to share one instance.
    if (shared == size) {
      return other;
    }
    if (shared == other.size) {
      return this;
    }
    long[] merged = (words.length > common ? words : other.words).clone();
    for (int i = 0; i < common; i++) {
      merged[i] = words[i] | other.words[i];
    }
    return new MessageSet(seal, 0, merged, NO_CHILDREN, size + other.size - shared);
  }

  private MessageSet mergeChildren(MessageSet other) {
    MessageSet[] merged = new MessageSet[Math.max(children.length, other.children.length)];
    int total = 0;
    for (int i = 0; i < merged.length; i++) {
      merged[i] = child(i).union(other.child(i));
      total += merged[i].size;
    }
    if (total == other.size) {
      return other;
    }
    return total == size ? this : new MessageSet(seal, height, NO_WORDS, merged, total);
  }

  private MessageSet child(int index) {
    return index < children.length ? children[index] : EMPTY;
  }

  /** The set of the given positions, which are distinct and ascending. */
  static MessageSet of(Object seal, int[] positions) {
    if (positions.length == 0) {
      return EMPTY;
    }
    int height = 0;
    while ((long) positions[positions.length - 1] >> spanShift(height) != 0) {
      height++;
    }
    return build(seal, height, positions, 0, positions.length);
  }

  private static MessageSet build(Object seal, int height, int[] positions, int from, int to) {
    if (height == 0) {
      int mask = (1 << LEAF_SHIFT) - 1;
      long[] words = new long[(positions[to - 1] & mask) / Long.SIZE + 1];
      for (int i = from; i < to; i++) {
        words[(positions[i] & mask) / Long.SIZE] |= 1L << positions[i];
      }
      return new MessageSet(seal, 0, words, NO_CHILDREN, to - from);
    }
    MessageSet[] children = new MessageSet[branch(height, positions[to - 1]) + 1];
    int start = from;
    for (int i = 0; i < children.length; i++) {
      int end = start;
      while (end < to && branch(height, positions[end]) == i) {
        end++;
      }
      children[i] = end == start ? EMPTY : build(seal, height - 1, positions, start, end);
      start = end;
    }
    return new MessageSet(seal, height, NO_WORDS, children, to - from);
  }

  private static int spanShift(int height) {
    return LEAF_SHIFT + FAN_SHIFT * height;
  }

  private static int branch(int height, int position) {
    return (position >> spanShift(height - 1)) & ((1 << FAN_SHIFT) - 1);
  }

  /** Visits the positions in ascending order, each plus an offset. */
  void forEach(int offset, IntConsumer visitor) {
    for (int i = 0; i < words.length; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        visitor.accept(offset + i * Long.SIZE + Long.numberOfTrailingZeros(word));
      }
    }
    for (int i = 0; i < children.length; i++) {
      children[i].forEach(offset + (i << spanShift(height - 1)), visitor);
    }
  }

  /** Sums up what a function makes of each word of 64 positions and its index among all words. */
  long sumOfWords(int offset, LongBinaryOperator ofIndexAndWord) {
    long sum = 0;
    for (int i = 0; i < words.length; i++) {
      sum += words[i] == 0 ? 0 : ofIndexAndWord.applyAsLong(offset / Long.SIZE + i, words[i]);
    }
    for (int i = 0; i < children.length; i++) {
      sum += children[i].sumOfWords(offset + (i << spanShift(height - 1)), ofIndexAndWord);
    }
    return sum;
  }

  /** A hash of the positions. Package-private, or programs could order messages by it. */
  long fingerprint() {
    if (cachedFingerprint == 0 && size > 0) {
      long hash = height;
      for (long word : words) {
        hash = Hashing.combine(hash, word);
      }
      for (MessageSet child : children) {
        hash = Hashing.combine(hash, child.fingerprint());
      }
      cachedFingerprint = hash;
    }
    return cachedFingerprint;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MessageSet that && size == that.size && containsAll(that);
  }

  @Override
  public int hashCode() {
    return size;
  }

  @Override
  public String toString() {
    return size + (size == 1 ? " source message" : " source messages");
  }
}
