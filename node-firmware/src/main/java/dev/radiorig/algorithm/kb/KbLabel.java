package dev.radiorig.algorithm.kb;

import dev.radiorig.algorithm.broadcast.AckBits;
import dev.radiorig.node.Label;

/**
 * The label {@code strat join stay ack sched} of λ_KB.
 *
 * @param roundRobin the strat bit: RoundRobin-Collect if set, else Individual-Collect
 * @param sched a colour under RoundRobin-Collect; else the source's number, or 0
 */
public record KbLabel(boolean roundRobin, AckBits ackBits, long sched, int schedBits) {
  private static final int FLAGS = 4;

  public static KbLabel decode(Label label) {
    label.requireLength(FLAGS + 1, FLAGS + 31, "strat join stay ack sched");
    return new KbLabel(
        label.bit(0), AckBits.read(label, 1), label.numberFrom(FLAGS), label.length() - FLAGS);
  }

  public Label encode() {
    return Label.of(roundRobin, ackBits.join(), ackBits.stay(), ackBits.ack())
        .append(sched, schedBits);
  }

  /** The paper's numColours: the length of a phase of RoundRobin-Collect. */
  public long colourCount() {
    return (1L << schedBits) - 1;
  }

  /** Only a network of one node has a distance-two colouring with one colour. */
  boolean isAlone() {
    return roundRobin && ackBits.isCoordinator() && colourCount() == 1;
  }
}
