package dev.radiorig.medium.rounds;

import org.jspecify.annotations.Nullable;
import dev.radiorig.node.Action;
import dev.radiorig.node.MessageSet;
import dev.radiorig.runtime.Reception;
import dev.radiorig.support.LabException;
import java.util.Map;

/**
 * The nodes that live outside the medium. Methods that wait throw {@link LabException} or {@link
 * ProgramFailure} when they cannot go on.
 */
public interface RemoteNodes {
  /**
 * A node's next action, and the number of source messages that it holds.
 *
 * @param heldRight how many of those have the right bytes; absent unless the node reads messages and has told
 */
record Answer(Action action, int held, @Nullable Integer heldRight) {
public Answer(Action action, int held) { this(action, held, null); }
}

  boolean hosts(int node);

  /** Tells a node how a round ended for it. Round 0 starts it. */
  void ask(int node, long round, Reception heard);

  /** Announces the round and returns when all that were asked have answered. */
  void closeRound(long round);

  Answer answer(int node);

  /** What each node holds at the end, by its own account. */
  Map<Integer, MessageSet> collect();

  Map<String, Latencies.Summary> roundTrips();
}
