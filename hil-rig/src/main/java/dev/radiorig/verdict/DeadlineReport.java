package dev.radiorig.verdict;

import dev.radiorig.support.Durations;
import dev.radiorig.support.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A deadline, and the nodes that missed it, in the order in which they first did.
 *
 * @param selfTimed the devices whose own word was taken for how long they took
 */
public record DeadlineReport(long micros, List<Miss> misses, @Nullable List<String> selfTimed) {
  /**
   * A node's first late answer.
   *
   * @param micros absent if it never came
   * @param count how many of its answers were late in all
   */
  public record Miss(String device, String node, long round, @Nullable Long micros, long count) {
    public Miss andAnother() {
      return new Miss(device, node, round, micros, count + 1);
    }

    String describe(long allowedMicros) {
      return "device "
          + device
          + " (node "
          + node
          + ") missed the deadline of "
          + Durations.formatMicros(allowedMicros)
          + " in round "
          + round
          + (micros == null
              ? ": it never answered"
              : ": it answered after " + Durations.formatMicros(micros))
          + (count == 1 ? "" : ", and was late " + Text.count(count - 1, "more time"));
    }
  }
}
