package dev.radiorig.medium.radio;

import dev.radiorig.node.Message;
import java.util.function.IntFunction;

/** What happened on a real air, for twins of its nodes to be played on. */
public interface RecordedAir {
  /**
   * One round of it.
   *
   * @param senders the nodes whose radios sent
   * @param listeners those whose radios heard a frame
   * @param heardFrom for each of those, whose frame it was, or {@link Channel#NOBODY}
   */
  record Round(int[] senders, int[] listeners, int[] heardFrom) {}

  /** Is told what the twins transmit in a round, and gives what the boards did in it. */
  Round during(long round, IntList transmitters, IntFunction<Message> messages);

  /** The round that a node took for its first, or {@link Action#NEVER}. */
  long firstRoundOf(int node);
}
