package dev.radiorig.algorithm.pieces;

import dev.radiorig.node.Label;
import dev.radiorig.node.Message;

/**
 * The bytes on the air: a round and a number for the sender's code, each lowest byte first; the
 * bitmap of what the sender holds; and then messages, each after its id and length as varints.
 *
 * @param k the number of sources
 * @param limit the most bytes in a packet
 */
public record PacketLayout(int k, int limit, int roundBytes, int codeBytes) {
  /** The most that k and the limit can be. */
  public static final int MOST = 1_000_000;

  /** How many bytes the numbers up to this one take. */
  public static int bytesFor(long highest) {
    return (Label.widthOf(highest) + 7) / 8;
  }

  static int bytesOfPiece(int id, int length) {
    return (Label.widthOf(id | 1) + 6) / 7 + (Label.widthOf(length | 1) + 6) / 7 + length;
  }

  int bitmapStart() {
    return roundBytes + codeBytes;
  }

  /** The bytes before the first message. */
  public int headerBytes() {
    return bitmapStart() + (k + 7) / 8;
  }

  /** Whether a packet has room for a message beside its bitmap. */
  public boolean fits(int id, int length) {
    return headerBytes() + bytesOfPiece(id, length) <= limit;
  }

  /** Whether a packet has a whole header, and keeps to the limit. */
  public boolean admits(Message packet) {
    return packet.dataLength() >= headerBytes() && packet.dataLength() <= limit;
  }

  public long roundOf(Message packet) {
    return number(packet, 0, roundBytes);
  }

  public long codeOf(Message packet) {
    return number(packet, roundBytes, codeBytes);
  }

  /** Leaves out the bits from k up. */
  void readBitmap(Message packet, long[] bitmap) {
    int end = headerBytes();
    for (int word = 0, at = bitmapStart(); word < bitmap.length; word++, at += Long.BYTES) {
      bitmap[word] = number(packet, at, Math.min(Long.BYTES, end - at));
    }
    bitmap[bitmap.length - 1] &= -1L >>> -k;
  }

  void writeHeader(byte[] packet, long round, long code, long[] bitmap) {
    write(packet, 0, roundBytes, round);
    write(packet, roundBytes, codeBytes, code);
    int end = headerBytes();
    for (int word = 0, at = bitmapStart(); word < bitmap.length; word++, at += Long.BYTES) {
      write(packet, at, Math.min(Long.BYTES, end - at), bitmap[word]);
    }
  }

  private static long number(Message packet, int at, int bytes) {
    long number = 0;
    for (int i = 0; i < bytes; i++) {
      number |= (packet.dataAt(at + i) & 0xffL) << (8 * i);
    }
    return number;
  }

  private static void write(byte[] packet, int at, int bytes, long number) {
    for (int i = 0; i < bytes; i++) {
      packet[at + i] = (byte) (number >>> (8 * i));
    }
  }
}
