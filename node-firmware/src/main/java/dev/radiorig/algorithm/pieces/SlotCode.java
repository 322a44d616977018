package dev.radiorig.algorithm.pieces;

import dev.radiorig.node.Label;

/**
 * The rounds in which a node may transmit: those whose lowest {@code bits} bits are {@code
 * residue}. Two nodes never transmit together unless one's code is a prefix of the other's.
 */
public record SlotCode(int bits, int residue) {
  public static final int MAX_BITS = 30;

  /** The code that follows a label's coordinator bit, lowest bit first. */
  public static SlotCode of(Label label) {
    label.requireLength(2, MAX_BITS + 1, "coordinator code");
    int bits = label.length() - 1;
    return new SlotCode(bits, Integer.reverse((int) label.numberFrom(1)) >>> (Integer.SIZE - bits));
  }

  public Label toLabel(boolean coordinator) {
    return Label.of(coordinator).append(Integer.reverse(residue) >>> (Integer.SIZE - bits), bits);
  }

  public SlotCode delayedBy(int rounds) {
    return new SlotCode(bits, (residue + rounds) & ((1 << bits) - 1));
  }

  public long period() {
    return 1L << bits;
  }

  /** The code and its length in one number: the period plus the residue. */
  public int word() {
    return 1 << bits | residue;
  }

  /** How many rounds pass after this one, before the next turn. */
  public long roundsBeforeTurn(long round) {
    return (residue - round - 1) & (period() - 1);
  }
}
