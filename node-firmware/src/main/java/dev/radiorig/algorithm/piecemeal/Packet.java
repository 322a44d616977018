package dev.radiorig.algorithm.piecemeal;

import dev.radiorig.node.Label;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageStore;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The bytes on the air: the round modulo the longest period, lowest byte first; the length of the
 * sender's code; the bitmap of what it holds; and then messages, each after its id and length as
 * varints.
 */
final class Packet {
  private static final int VARINT_BYTES = 4;

  /** What a packet says of its sender. */
  record Header(long round, SlotCode sender, BitSet held) {}

  private final PiecemealParameters parameters;
  private byte[] bytes;

  /** How far it has been read or written. */
  private int position;

  private Packet(PiecemealParameters parameters, byte[] bytes) {
    this.parameters = parameters;
    this.bytes = bytes;
    position = parameters.headerBytes();
  }

  static Packet heard(PiecemealParameters parameters, byte[] bytes) {
    return new Packet(parameters, bytes);
  }

  /** One without messages, to be sent in a round. */
  static Packet begin(PiecemealParameters parameters, long round, SlotCode sender, BitSet held) {
    byte[] bytes = new byte[parameters.headerBytes()];
    for (int i = 0; i < parameters.roundBytes(); i++) {
      bytes[i] = (byte) ((round % parameters.longestPeriod()) >> (8 * i));
    }
    bytes[parameters.roundBytes()] = (byte) sender.bits();
    ByteBuffer.wrap(bytes).put(parameters.roundBytes() + 1, held.toByteArray());
    return new Packet(parameters, bytes);
  }

  /** Nothing if no node could have sent it. */
  Optional<Header> header() {
    if (bytes.length < parameters.headerBytes() || bytes.length > parameters.limit()) {
      return Optional.empty();
    }
    long round = 0;
    for (int i = 0; i < parameters.roundBytes(); i++) {
      round |= (bytes[i] & 0xffL) << (8 * i);
    }
    int bits = bytes[parameters.roundBytes()];
    if (round >= parameters.longestPeriod()
        || bits < 1
        || bits > Integer.numberOfTrailingZeros(parameters.longestPeriod())) {
      return Optional.empty();
    }
    BitSet held =
        BitSet.valueOf(
            ByteBuffer.wrap(bytes, parameters.roundBytes() + 1, parameters.bitmapBytes()));
    held.clear(parameters.k(), 8 * parameters.bitmapBytes());
    return Optional.of(new Header(round, new SlotCode(bits, (int) (round % (1L << bits))), held));
  }

  /** Holds the messages that are not yet {@code held}, up to the first that is malformed. */
  void unpack(BitSet held, MessageStore store) {
    while (true) {
      int id = readVarint();
      int length = id < 0 ? -1 : readVarint();
      if (length < 0 || id >= parameters.k() || length > bytes.length - position) {
        return;
      }
      if (!held.get(id)) {
        held.set(id);
        store.hold(id, Arrays.copyOfRange(bytes, position, position + length));
      }
      position += length;
    }
  }

  /** -1 if there is none. */
  private int readVarint() {
    int number = 0;
    for (int shift = 0; shift < 7 * VARINT_BYTES && position < bytes.length; shift += 7) {
      byte next = bytes[position++];
      number |= (next & 0x7f) << shift;
      if (next >= 0) {
        return number;
      }
    }
    return -1;
  }

  /** Adds a message, and says whether there was room. */
  boolean add(int id, byte[] message) {
    int size = position + bytesOfPiece(id, message.length);
    if (size > parameters.limit()) {
      return false;
    }
    bytes = Arrays.copyOf(bytes, size);
    writeVarint(id);
    writeVarint(message.length);
    ByteBuffer.wrap(bytes).put(position, message);
    position = size;
    return true;
  }

  private void writeVarint(int number) {
    int rest = number;
    for (; rest > 0x7f; rest >>= 7) {
      bytes[position++] = (byte) (rest | 0x80);
    }
    bytes[position++] = (byte) rest;
  }

  static int bytesOfPiece(int id, int length) {
    return (Label.widthOf(id | 1) + 6) / 7 + (Label.widthOf(length | 1) + 6) / 7 + length;
  }

  boolean hasMessages() {
    return bytes.length > parameters.headerBytes();
  }

  Message toMessage() {
    return Message.raw(hasMessages() ? "pieces" : "bitmap", bytes);
  }
}
