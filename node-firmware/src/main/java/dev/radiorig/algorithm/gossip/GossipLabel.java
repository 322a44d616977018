package dev.radiorig.algorithm.gossip;

import dev.radiorig.node.Label;

/**
 * The label {@code root inner first term colour}.
 *
 * @param inner the node has children
 * @param first it is the last of its siblings to become complete, and so reports first
 * @param term it is the last of its siblings that their parent hears
 */
public record GossipLabel(boolean root, boolean inner, boolean first, boolean term, long colour) {
  private static final int FLAGS = 4;

  public static GossipLabel decode(Label label) {
    label.requireLength(FLAGS + 1, FLAGS + 31, "root inner first term colour");
    return new GossipLabel(
        label.bit(0), label.bit(1), label.bit(2), label.bit(3), label.numberFrom(FLAGS));
  }

  public Label encode(int colourBits) {
    return Label.of(root, inner, first, term).append(colour, colourBits);
  }
}
