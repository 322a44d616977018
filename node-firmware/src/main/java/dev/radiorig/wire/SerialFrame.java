package dev.radiorig.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.radiorig.support.Text;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * One line on a serial port: {@code #RR1 FROM KIND PACKET INDEX BASE64 CRC}.
 *
 * <p>It starts with # and holds no text of its own, so a shell on the other end would take it for a
 * comment.
 *
 * @param fromRig the direction, by which an end ignores its own echo
 * @param packet the number of the packet that this frame is a part of
 * @param index which part, from 0
 */
public record SerialFrame(boolean fromRig, Kind kind, int packet, int index, byte[] data) {
  public static final int MAX_DATA_BYTES = 768;

  static final int MAX_LINE_LENGTH = MAX_DATA_BYTES * 4 / 3 + 48;
  private static final Pattern LINE =
      Pattern.compile(
          "(#RR1 ([RD]) ([MEA]) ([0-9a-f]{8}) ([0-9a-f]{4}) ([A-Za-z0-9+/=]*) )([0-9a-f]{8})");
  private static final HexFormat HEX = HexFormat.of();

  /** A frame's kind, written as its initial. */
  public enum Kind {
    MORE,
    END,
    ACK
  }

  /** The frame that confirms this one. */
  public SerialFrame acknowledgement() {
    return new SerialFrame(!fromRig, Kind.ACK, packet, index, new byte[0]);
  }

  public boolean isSamePartAs(SerialFrame other) {
    return packet == other.packet && index == other.index;
  }

  public byte[] encode() {
    String checked =
        String.join(
            " ",
            "#RR1",
            fromRig ? "R" : "D",
            kind.name().substring(0, 1),
            HEX.toHexDigits(packet),
            HEX.toHexDigits((short) index),
            Base64.getEncoder().encodeToString(data),
            "");
    return (checked + checksum(checked) + "\n").getBytes(US_ASCII);
  }

  /** The frame on a line, unless the line is damaged or something else. */
  static Optional<SerialFrame> parse(CharSequence line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches() || !checksum(parts.group(1)).equals(parts.group(7))) {
      return Optional.empty();
    }
    Kind kind =
        switch (parts.group(3)) {
          case "M" -> Kind.MORE;
          case "E" -> Kind.END;
          default -> Kind.ACK;
        };
    try {
      return Optional.of(
          new SerialFrame(
              parts.group(2).equals("R"),
              kind,
              HexFormat.fromHexDigits(parts.group(4)),
              HexFormat.fromHexDigits(parts.group(5)),
              Base64.getDecoder().decode(parts.group(6))));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }

  /** What is wrong with a line that begins like a frame and is none. */
  static String explainDamage(CharSequence line) {
    Matcher parts = LINE.matcher(line);
    return parts.matches() && !checksum(parts.group(1)).equals(parts.group(7))
        ? "a frame with a wrong CRC: it has "
            + parts.group(7)
            + ", and its text gives "
            + checksum(parts.group(1))
        : "a malformed frame, '" + Text.excerpt(line.toString(), 40) + "'";
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(US_ASCII));
    return HEX.toHexDigits((int) crc.getValue());
  }
}
