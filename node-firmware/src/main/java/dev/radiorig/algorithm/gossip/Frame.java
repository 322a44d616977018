package dev.radiorig.algorithm.gossip;

import dev.radiorig.algorithm.Primes;
import dev.radiorig.node.Message;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A parent's announcement that it will listen for {@code length} rounds, one for each slot.
 *
 * <p>The message holds the parent's depth, the length, and the slots heard in the frame before,
 * ascending.
 */
public final class Frame {
  public static final int FIRST_LENGTH = 2;

  /** Only a parent whose children were cut off gets this far; it then gives up. */
  static final int MAX_LENGTH = 1 << 29;

  static final String KIND = "frame";
  private static final int LENGTH = 1;
  private static final int SLOTS = 2;

  private Frame() {}

  /**
   * Lengths are ever larger primes. They creep up while frames pay off, and double when they do
   * not.
   */
  public static int nextLength(int length, int slotsHeard) {
    return (int) Primes.after(8L * slotsHeard >= length ? length : 2L * length);
  }

  static Message announce(long depth, int length, List<Long> slotsHeard) {
    return Message.of(
        KIND,
        LongStream.concat(
                LongStream.of(depth, length), slotsHeard.stream().mapToLong(Long::longValue))
            .toArray());
  }

  static int length(Message announcement) {
    return (int) Math.max(1, Math.min(MAX_LENGTH, announcement.value(LENGTH)));
  }

  static boolean confirms(Message announcement, long slot) {
    int from = SLOTS;
    int to = announcement.valueCount();
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (announcement.value(middle) == slot) {
        return true;
      }
      if (announcement.value(middle) < slot) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return false;
  }
}
