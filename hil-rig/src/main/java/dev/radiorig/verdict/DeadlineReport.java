package dev.radiorig.verdict;

import dev.radiorig.support.Durations;
import dev.radiorig.support.Text;
import java.util.List;

/** A deadline, and the nodes that missed it, in the order in which they first did. */
public record DeadlineReport(long micros, List<Miss> misses) {
  /**
   * A node's first late answer.
   *
   * @param count how many of its answers were late in all
   */
  public record Miss(String device, String node, long round, long micros, long count) {
    public String describe(long allowedMicros) {
      return "device "
          + device
          + " (node "
          + node
          + ") missed the deadline of "
          + Durations.formatMicros(allowedMicros)
          + " in round "
          + round
          + ": it answered after "
          + Durations.formatMicros(micros)
          + (count == 1 ? "" : ", and was late " + Text.count(count - 1, "more time"));
    }
  }
}
