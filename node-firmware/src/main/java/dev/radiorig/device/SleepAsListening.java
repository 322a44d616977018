package dev.radiorig.device;

import dev.radiorig.node.Action;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.runtime.WrappedProgram;

/**
 * A program for a rig that does not know {@code sleep}: it listens instead, and drops what it
 * hears.
 */
final class SleepAsListening extends WrappedProgram {
  private long sleep;
  private long slept;

  SleepAsListening(NodeProgram program) {
    super(program);
  }

  @Override
  protected Action step(long elapsedRounds, Reception reception) {
    slept += elapsedRounds;
    if (slept < sleep) {
      return Action.listen(sleep - slept);
    }
    Action action = Steps.apply(program, slept, sleep > 0 ? Reception.SILENCE : reception);
    slept = 0;
    sleep = action.verb() == Action.Verb.SLEEP ? Steps.roundsOf(action) : 0;
    return sleep > 0 ? Action.listen(sleep) : action;
  }
}
