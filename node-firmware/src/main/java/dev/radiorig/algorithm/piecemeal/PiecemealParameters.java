package dev.radiorig.algorithm.piecemeal;

import dev.radiorig.node.Label;
import java.util.List;

/**
 * What all nodes are told, as their advice.
 *
 * @param k the number of sources
 * @param limit the most bytes in a packet
 * @param longestPeriod that of the longest slot code
 * @param patience for how many of its periods a node is given time to be heard
 */
public record PiecemealParameters(int k, int limit, int longestPeriod, int patience) {
  public static final int DEFAULT_PATIENCE = 12;

  /** Of k, the limit and the patience. */
  public static final int MOST = 1_000_000;

  static PiecemealParameters of(List<Long> advice, SlotCode own) {
    if (advice.size() < 3) {
      throw new IllegalArgumentException(
          "the advice is k, the packet limit, the longest period and the patience");
    }
    PiecemealParameters parameters =
        new PiecemealParameters(
            within("k", advice.get(0), 1, MOST),
            within("the packet limit", advice.get(1), 1, MOST),
            within("the longest period", advice.get(2), own.period(), 1 << SlotCode.MAX_BITS),
            within("the patience", advice.size() > 3 ? advice.get(3) : DEFAULT_PATIENCE, 1, MOST));
    if (Integer.bitCount(parameters.longestPeriod) != 1) {
      throw new IllegalArgumentException(
          "the longest period is a power of two, not " + parameters.longestPeriod);
    }
    within("the packet limit", parameters.limit, parameters.headerBytes(), MOST);
    return parameters;
  }

  private static int within(String what, long number, long least, long most) {
    if (number < least || number > most) {
      throw new IllegalArgumentException(what + " is " + least + " to " + most + ", not " + number);
    }
    return (int) number;
  }

  public List<Long> toAdvice() {
    return List.of((long) k, (long) limit, (long) longestPeriod, (long) patience);
  }

  int roundBytes() {
    return (Label.widthOf(longestPeriod - 1L) + 7) / 8;
  }

  int bitmapBytes() {
    return (k + 7) / 8;
  }

  int headerBytes() {
    return roundBytes() + 1 + bitmapBytes();
  }

  /** Whether a packet has room for a message beside its bitmap. */
  public boolean fits(int id, int length) {
    return headerBytes() + Packet.bytesOfPiece(id, length) <= limit;
  }
}
