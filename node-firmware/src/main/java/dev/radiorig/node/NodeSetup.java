package dev.radiorig.node;

import java.util.List;

/**
 * All that a node knows before round 1.
 *
 * @param label its label
 * @param own its source message; empty unless it is a source
 * @param advice a table that is the same at all nodes. It is knowledge beyond the label, so every
 *     report gives its size; usually empty
 * @param store its messages with their bytes, at first only its own. It refuses every call unless
 *     the algorithm {@linkplain Algorithm#readsMessages reads messages}
 */
public record NodeSetup(Label label, MessageSet own, List<Long> advice, MessageStore store) {
  public NodeSetup {
    advice = List.copyOf(advice);
  }

  /** For an algorithm that does not read messages. */
  public NodeSetup(Label label, MessageSet own, List<Long> advice) {
    this(label, own, advice, MessageStore.LOCKED);
  }
}
