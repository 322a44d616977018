package dev.radiorig.wire;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a packet together from its frames, once, however often they are repeated. */
public final class PacketAssembler {
  private final ByteArrayOutputStream parts = new ByteArrayOutputStream();
  private @Nullable SerialFrame previous;
  private boolean intact;

  /**
   * Takes a data frame and returns the packet that it completes. A packet with a gap, or above the
   * size limit, is dropped.
   */
  public Optional<byte[]> add(SerialFrame frame) {
    if (previous != null && frame.isSamePartAs(previous)) {
      return Optional.empty();
    }
    if (frame.index() == 0) {
      parts.reset();
      intact = true;
    } else {
      intact &=
          previous != null
              && frame.packet() == previous.packet()
              && frame.index() == previous.index() + 1;
    }
    previous = frame;
    intact &= parts.size() + frame.data().length <= Codec.MAX_PACKET_BYTES;
    if (!intact) {
      return Optional.empty();
    }
    parts.writeBytes(frame.data());
    intact = frame.kind() == SerialFrame.Kind.MORE;
    return intact ? Optional.empty() : Optional.of(parts.toByteArray());
  }
}
