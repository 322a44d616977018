package dev.radiorig.medium.rounds;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.node.Message;
import dev.radiorig.node.SourceTable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run cost in airtime, and what it lost.
 *
 * @param sent the transmissions of each node
 * @param mostCarried the most source messages that each node sent at once
 * @param lost the receptions that failed other than by a collision, by cause
 */
public record Costs(
    long[] sent, int[] mostCarried, @Nullable LargestMessage largest, Map<String, Long> lost) {
  /**
   * The message with the most source messages, and among those the one with the most numbers.
   *
   * @param bytes one for the kind, eight for each number, and the source messages' texts in UTF-8;
   *     or its raw bytes
   */
  public record LargestMessage(String kind, int numbers, int sourceMessages, long bytes) {
    static LargestMessage of(Message message, SourceTable table) {
      long texts =
          table.open(message.payload()).stream()
              .mapToLong(source -> source.text().getBytes(UTF_8).length)
              .sum();
      return new LargestMessage(
          message.kind(),
          message.valueCount(),
          message.payload().size(),
          message.isRaw()
              ? message.dataLength()
              : 1 + (long) Long.BYTES * message.valueCount() + texts);
    }
  }
}
