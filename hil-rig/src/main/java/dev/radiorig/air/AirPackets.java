package dev.radiorig.air;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.node.Message;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import java.io.ByteArrayOutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;

/**
 * The bytes that a board puts on the air for a message, as docs/reference/air/air-protocol.md gives
 * them.
 */
public final class AirPackets {
  public static final int MOST_KINDS = 16;
  public static final int MOST_VALUES = 15;

  private AirPackets() {}

  public static byte[] encode(Message message, List<String> kinds, SourceTable table) {
    if (message.isRaw()) {
      return message.data();
    }
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    packet.write(MOST_KINDS * message.valueCount() + kinds.indexOf(message.kind()));
    for (int i = 0; i < message.valueCount(); i++) {
      writeVarint(packet, message.value(i) << 1 ^ message.value(i) >> 63);
    }
    table.open(message.payload()).stream()
        .sorted(Comparator.comparingInt(SourceMessage::id))
        .forEachOrdered(
            source -> {
              byte[] text = source.text().getBytes(UTF_8);
              writeVarint(packet, source.id());
              writeVarint(packet, text.length);
              packet.writeBytes(text);
            });
    return packet.toByteArray();
  }

  private static void writeVarint(ByteArrayOutputStream packet, long unsigned) {
    long rest = unsigned;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      packet.write((int) (rest | 0x80));
    }
    packet.write((int) rest);
  }

  public static long checksum(byte[] packet) {
    CRC32 crc = new CRC32();
    crc.update(packet);
    return crc.getValue();
  }
}
