package dev.radiorig.algorithm.gossippaper;

import dev.radiorig.algorithm.broadcast.AckBits;
import dev.radiorig.node.Label;

/**
 * The label {@code join stay ack term sched} of λ_gossip.
 *
 * @param term this node's message is the last to reach the coordinator
 * @param colour sched: the node's colour in a distinguishing colouring
 */
public record PaperGossipLabel(AckBits ackBits, boolean term, long colour) {
  private static final int FLAGS = 4;

  public static PaperGossipLabel decode(Label label) {
    label.requireLength(FLAGS + 1, FLAGS + 31, "join stay ack term sched");
    return new PaperGossipLabel(AckBits.read(label, 0), label.bit(3), label.numberFrom(FLAGS));
  }

  public Label encode(int colourBits) {
    return Label.of(ackBits.join(), ackBits.stay(), ackBits.ack(), term).append(colour, colourBits);
  }
}
