package dev.radiorig.medium.rounds;

import dev.radiorig.node.Action;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.runtime.WrappedProgram;
import org.jspecify.annotations.Nullable;

/**
 * A program that begins only in a later round, as on a board that got the clock then. It never
 * learns which.
 */
final class LateStart extends WrappedProgram {
  private final long firstRound;
  private @Nullable Action first;

  LateStart(NodeProgram program, long firstRound) {
    super(program);
    this.firstRound = firstRound;
  }

  @Override
  protected Action step(long elapsedRounds, Reception heard) {
    Action postponed = first;
    if (postponed != null) {
      first = null;
      return postponed;
    }
    Action action = Steps.apply(program, elapsedRounds, heard);
    if (elapsedRounds > 0 || firstRound <= 1 || action.verb() == Action.Verb.STOP) {
      return action;
    }
    first = action;
    return firstRound == Action.NEVER ? Action.listen() : Action.listen(firstRound - 1);
  }
}
