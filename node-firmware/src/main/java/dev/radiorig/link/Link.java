package dev.radiorig.link;

import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import java.util.List;
import java.util.Optional;

/**
 * A way to one peer. Packets may be lost or repeated, but never damaged; whoever needs an answer
 * asks again.
 */
public interface Link {
  /** Queues a packet, without blocking or failing. */
  void send(byte[] packet);

  default void send(List<Envelope> envelopes) {
    Codec.pack(envelopes).forEach(this::send);
  }

  /**
   * What the link has seen that would explain a missing answer. It is asked in order to tell the
   * user.
   */
  default Optional<String> explainSilence() {
    return Optional.empty();
  }
}
