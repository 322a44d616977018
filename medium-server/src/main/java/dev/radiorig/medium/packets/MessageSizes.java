package dev.radiorig.medium.packets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import java.util.Arrays;
import java.util.List;

/**
 * The bytes that a message takes on the air: raw bytes as they are, and otherwise one for the kind,
 * a zigzag varint for each number, and for each source message its id and length as varints and its
 * bytes.
 *
 * <p>A payload may have a million members, so their sizes are kept as one bit map for each binary
 * digit, and summed 64 at a time.
 */
public final class MessageSizes {
  private static final int REMEMBERED = 1 << 10;

  private final SourceTable table;
  private final long[] fingerprints = new long[REMEMBERED];
  private final long[] payloadBytes = new long[REMEMBERED];

  /** By binary digit: the positions in the table of the messages whose size has that digit set. */
  private long[][] digits = new long[0][];

  private int measured;

  public MessageSizes(SourceTable table) {
    this.table = table;
  }

  public long of(Message message) {
    if (message.isRaw()) {
      return message.dataLength();
    }
    long bytes = 1;
    for (int i = 0; i < message.valueCount(); i++) {
      long value = message.value(i);
      bytes += varintBytes(value << 1 ^ value >> 63);
    }
    return message.payload().isEmpty() ? bytes : bytes + of(message.payload());
  }

  /** What a source message adds to a message. */
  public static int of(SourceMessage source) {
    int length = source.text().getBytes(UTF_8).length;
    return varintBytes(source.id()) + varintBytes(length) + length;
  }

  private static int varintBytes(long unsigned) {
    return (Long.SIZE - Long.numberOfLeadingZeros(unsigned | 1) + 6) / 7;
  }

  private long of(MessageSet payload) {
    long fingerprint = table.fingerprint(payload);
    int slot = (int) fingerprint & (REMEMBERED - 1);
    if (fingerprints[slot] != fingerprint) {
      // The table grows only when a device alters a text.
      if (measured < table.size()) {
        measure(table.messages());
      }
      fingerprints[slot] = fingerprint;
      payloadBytes[slot] = table.sumOfWords(payload, this::bytesOfWord);
    }
    return payloadBytes[slot];
  }

  private long bytesOfWord(long index, long word) {
    long bytes = 0;
    for (int digit = 0; digit < digits.length; digit++) {
      bytes += (long) Long.bitCount(word & digits[digit][(int) index]) << digit;
    }
    return bytes;
  }

  private void measure(List<SourceMessage> messages) {
    int[] sizes = messages.stream().mapToInt(MessageSizes::of).toArray();
    measured = sizes.length;
    digits =
        new long[Integer.SIZE - Integer.numberOfLeadingZeros(Arrays.stream(sizes).max().orElse(0))]
            [measured / Long.SIZE + 1];
    for (int position = 0; position < measured; position++) {
      for (int digit = 0; digit < digits.length; digit++) {
        digits[digit][position / Long.SIZE] |= (long) (sizes[position] >> digit & 1) << position;
      }
    }
  }
}
