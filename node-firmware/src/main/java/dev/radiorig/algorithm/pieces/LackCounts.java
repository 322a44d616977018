package dev.radiorig.algorithm.pieces;

import java.util.Arrays;

/**
 * For each message, how many neighbours lack it. The counts are kept as one bitmap for each binary
 * digit, so a thousand messages cost little more than one.
 */
final class LackCounts {
  private final long[] wanted;
  private final long[] highest;
  private long[][] digits = new long[0][];

  LackCounts(int k) {
    wanted = Bitmaps.forMessages(k);
    highest = Bitmaps.forMessages(k);
  }

  void clear() {
    Arrays.fill(wanted, 0);
    for (long[] digit : digits) {
      Arrays.fill(digit, 0);
    }
  }

  /** Counts a neighbour, which lacks those of the {@code held} messages that it does not have. */
  void count(long[] held, long[] has) {
    for (int word = 0; word < held.length; word++) {
      long carry = held[word] & ~has[word];
      wanted[word] |= carry;
      for (int digit = 0; carry != 0; digit++) {
        if (digit == digits.length) {
          digits = Arrays.copyOf(digits, digit + 1);
          digits[digit] = new long[held.length];
        }
        digits[digit][word] ^= carry;
        carry &= ~digits[digit][word];
      }
    }
  }

  boolean isEmpty() {
    return Bitmaps.nextAround(wanted, 0) < 0;
  }

  /** Removes the messages that most neighbours lack. The next call overwrites the result. */
  long[] takeHighest() {
    Bitmaps.copy(wanted, highest);
    for (int digit = digits.length - 1; digit >= 0; digit--) {
      narrowTo(digits[digit]);
    }
    for (int word = 0; word < wanted.length; word++) {
      wanted[word] &= ~highest[word];
    }
    return highest;
  }

  private void narrowTo(long[] digit) {
    long shared = 0;
    for (int word = 0; word < highest.length; word++) {
      shared |= highest[word] & digit[word];
    }
    for (int word = 0; shared != 0 && word < highest.length; word++) {
      highest[word] &= digit[word];
    }
  }
}
