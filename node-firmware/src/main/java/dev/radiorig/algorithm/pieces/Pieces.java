package dev.radiorig.algorithm.pieces;

import dev.radiorig.node.Message;
import dev.radiorig.node.MessageStore;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads and writes the messages that follow a packet's header. */
final class Pieces {
  private static final int VARINT_BYTES = 4;

  private final PacketLayout layout;
  private final MessageStore store;

  /** The packet being written. It grows towards the limit, which may be far. */
  private byte[] outgoing;

  private int written;
  private int read;

  Pieces(PacketLayout layout, MessageStore store) {
    this.layout = layout;
    this.store = store;
    outgoing = new byte[layout.headerBytes()];
  }

  /**
   * Holds the messages that are not yet {@code held}, up to the first that is malformed, and counts
   * them.
   */
  int unpack(Message packet, long[] held) {
    int fresh = 0;
    read = layout.headerBytes();
    while (true) {
      int id = readVarint(packet);
      int length = id < 0 ? -1 : readVarint(packet);
      if (length < 0 || id >= layout.k() || length > packet.dataLength() - read) {
        return fresh;
      }
      if (!Bitmaps.has(held, id)) {
        Bitmaps.add(held, id);
        fresh++;
        store.hold(id, packet.data(read, read + length));
      }
      read += length;
    }
  }

  /** -1 if there is none. */
  private int readVarint(Message packet) {
    int number = 0;
    for (int shift = 0; shift < 7 * VARINT_BYTES && read < packet.dataLength(); shift += 7) {
      byte next = packet.dataAt(read++);
      number |= (next & 0x7f) << shift;
      if (next >= 0) {
        return number;
      }
    }
    return -1;
  }

  void begin(long round, long code, long[] held) {
    layout.writeHeader(outgoing, round, code, held);
    written = layout.headerBytes();
  }

  /** Adds a message, and says whether there was room. */
  boolean add(int id) {
    byte[] message = store.bytes(id);
    int size = written + PacketLayout.bytesOfPiece(id, message.length);
    if (size > layout.limit()) {
      return false;
    }
    if (size > outgoing.length) {
      outgoing = Arrays.copyOf(outgoing, Math.min(layout.limit(), 2 * size));
    }
    writeVarint(id);
    writeVarint(message.length);
    ByteBuffer.wrap(outgoing).put(written, message);
    written = size;
    return true;
  }

  private void writeVarint(int number) {
    int rest = number;
    for (; rest > 0x7f; rest >>= 7) {
      outgoing[written++] = (byte) (rest | 0x80);
    }
    outgoing[written++] = (byte) rest;
  }

  Message finish() {
    return Message.raw(
        written > layout.headerBytes() ? "pieces" : "bitmap", Arrays.copyOf(outgoing, written));
  }
}
