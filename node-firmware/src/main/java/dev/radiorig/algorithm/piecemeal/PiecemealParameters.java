package dev.radiorig.algorithm.piecemeal;

import static dev.radiorig.algorithm.pieces.AdviceChecks.within;

import dev.radiorig.algorithm.pieces.AdviceChecks;
import dev.radiorig.algorithm.pieces.PacketLayout;
import dev.radiorig.algorithm.pieces.SlotCode;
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
  public static final int MOST = PacketLayout.MOST;

  static PiecemealParameters of(List<Long> advice, SlotCode own) {
    if (advice.size() < 3) {
      throw new IllegalArgumentException(
          "the advice is k, the packet limit, the longest period and the patience");
    }
    PiecemealParameters parameters =
        new PiecemealParameters(
            within("k", advice.get(0), 1, MOST),
            within("the packet limit", advice.get(1), 1, MOST),
            AdviceChecks.longestPeriod(advice.get(2), own),
            within("the patience", advice.size() > 3 ? advice.get(3) : DEFAULT_PATIENCE, 1, MOST));

    within("the packet limit", parameters.limit, parameters.layout().headerBytes(), MOST);
    return parameters;
  }

  public List<Long> toAdvice() {
    return List.of((long) k, (long) limit, (long) longestPeriod, (long) patience);
  }

  /**
   * A packet begins with the round modulo the longest period, and the length of the sender's code.
   */
  public PacketLayout layout() {
    return new PacketLayout(k, limit, PacketLayout.bytesFor(longestPeriod - 1L), 1);
  }
}
