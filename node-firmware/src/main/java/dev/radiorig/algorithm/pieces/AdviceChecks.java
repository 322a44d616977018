package dev.radiorig.algorithm.pieces;

/** Refuses numbers of the advice that a node cannot run with. */
public final class AdviceChecks {
  private AdviceChecks() {}

  public static int within(String what, long number, long least, long most) {
    if (number < least || number > most) {
      throw new IllegalArgumentException(what + " is " + least + " to " + most + ", not " + number);
    }
    return (int) number;
  }

  /**
   * The longest period of all nodes, which must be a power of two and no less than the node's own.
   */
  public static int longestPeriod(long number, SlotCode own) {
    int period = within("the longest period", number, own.period(), 1 << SlotCode.MAX_BITS);
    if (Integer.bitCount(period) != 1) {
      throw new IllegalArgumentException("the longest period is a power of two, not " + period);
    }
    return period;
  }
}
