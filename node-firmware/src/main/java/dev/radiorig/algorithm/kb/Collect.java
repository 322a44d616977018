package dev.radiorig.algorithm.kb;

import dev.radiorig.algorithm.broadcast.Relay;
import dev.radiorig.node.Action;
import dev.radiorig.node.MessageSet;

/** A strategy for Aggregate, which starts when Initialize is over. */
interface Collect {
  /** Takes what the relay made of a message. */
  default void hear(Relay.News news) {}

  /** The next action, while the strategy is not over. */
  Action act(MessageSet held);

  boolean isOver();
}
