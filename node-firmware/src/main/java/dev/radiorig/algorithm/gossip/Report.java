package dev.radiorig.algorithm.gossip;

import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;

/**
 * What a complete node tells its parent, along with the messages that it holds.
 *
 * @param term no sibling is left to be heard
 * @param height the height of the node's subtree
 */
record Report(boolean term, SubtreeCode code, long height) {
  /** The kind of the first report among siblings, which needs no frame. */
  static final String OPEN = "open";

  static final String KIND = "report";

  static Report from(Message message) {
    return new Report(
        message.value(1) != 0,
        new SubtreeCode(message.value(2), message.value(3)),
        message.value(4));
  }

  Message toMessage(String kind, long depth, MessageSet held) {
    return Message.of(kind, held, depth, term ? 1 : 0, code.high(), code.low(), height);
  }
}
