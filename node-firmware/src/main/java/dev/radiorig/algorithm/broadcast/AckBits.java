package dev.radiorig.algorithm.broadcast;

import dev.radiorig.node.Label;

/**
 * The three bits of λ_ack.
 *
 * @param join repeats a broadcast two rounds after first hearing it
 * @param stay asks its informer to repeat the broadcast once more
 * @param ack is informed last, and starts the acknowledgement
 */
public record AckBits(boolean join, boolean stay, boolean ack) {
  /** The combination that λ_ack never gives to anyone else. It is a marker, not three duties. */
  public static final AckBits COORDINATOR = new AckBits(true, true, true);

  /** Reads three bits of a label. */
  public static AckBits read(Label label, int from) {
    return new AckBits(label.bit(from), label.bit(from + 1), label.bit(from + 2));
  }

  public boolean isCoordinator() {
    return join && stay && ack;
  }
}
