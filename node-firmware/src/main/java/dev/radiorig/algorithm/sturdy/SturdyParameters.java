package dev.radiorig.algorithm.sturdy;

import static dev.radiorig.algorithm.pieces.AdviceChecks.within;

import dev.radiorig.algorithm.pieces.AdviceChecks;
import dev.radiorig.algorithm.pieces.PacketLayout;
import dev.radiorig.algorithm.pieces.SlotCode;
import java.util.List;
import java.util.stream.LongStream;

/**
 * What all nodes are told, as their advice.
 *
 * @param k the number of sources
 * @param limit the most bytes in a packet
 * @param longestPeriod that of the longest slot code
 * @param planEnd the round from which nodes no longer trust their codes alone
 * @param quietRounds for how long a node must see no difference before it stops
 * @param tableSize how many neighbours a node keeps track of
 */
public record SturdyParameters(
    int k, int limit, int longestPeriod, int planEnd, int quietRounds, int tableSize) {
  /** The most that the plan's end and the quiet time can be, so that every round has 30 bits. */
  public static final int MOST_ROUNDS = 100_000_000;

  static SturdyParameters of(List<Long> advice, SlotCode own) {
    if (advice.size() < 6) {
      throw new IllegalArgumentException(
          "the advice is k, the packet limit, the longest period, the plan's end, the quiet time"
              + " and the size of the table");
    }
    SturdyParameters parameters =
        new SturdyParameters(
            within("k", advice.get(0), 1, PacketLayout.MOST),
            within("the packet limit", advice.get(1), 1, PacketLayout.MOST),
            AdviceChecks.longestPeriod(advice.get(2), own),
            within("the plan's end", advice.get(3), 1, MOST_ROUNDS),
            within("the quiet time", advice.get(4), 1, MOST_ROUNDS),
            within("the size of the table", advice.get(5), 1, PacketLayout.MOST));
    within(
        "the packet limit", parameters.limit, parameters.layout().headerBytes(), PacketLayout.MOST);
    return parameters;
  }

  public List<Long> toAdvice() {
    return LongStream.of(k, limit, longestPeriod, planEnd, quietRounds, tableSize).boxed().toList();
  }

  /** No node goes on after this round. */
  public long lastRound() {
    return 4L * (planEnd + quietRounds);
  }

  /** A packet begins with the round, and the word of the sender's code. */
  public PacketLayout layout() {
    return new PacketLayout(
        k,
        limit,
        PacketLayout.bytesFor(lastRound()),
        PacketLayout.bytesFor(2L * longestPeriod - 1));
  }
}
