package dev.radiorig.algorithm.piecemeal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * For each message, how many neighbours lack it. The counts are kept as one bitmap for each binary
 * digit, so a thousand messages cost little more than one.
 */
final class LackCounts {
  private final List<BitSet> digits = new ArrayList<>();
  private final BitSet wanted = new BitSet();

  /** Counts a neighbour, which lacks those of the {@code held} messages that it does not have. */
  void count(BitSet held, BitSet has) {
    BitSet carry = (BitSet) held.clone();
    carry.andNot(has);
    wanted.or(carry);
    for (int digit = 0; !carry.isEmpty(); digit++) {
      if (digit == digits.size()) {
        digits.add(new BitSet());
      }
      digits.get(digit).xor(carry);
      carry.andNot(digits.get(digit));
    }
  }

  boolean isEmpty() {
    return wanted.isEmpty();
  }

  /** Removes and returns the messages that most neighbours lack. */
  BitSet takeHighest() {
    BitSet highest = (BitSet) wanted.clone();
    for (int digit = digits.size() - 1; digit >= 0; digit--) {
      if (highest.intersects(digits.get(digit))) {
        highest.and(digits.get(digit));
      }
    }
    wanted.andNot(highest);
    return highest;
  }
}
