package dev.radiorig.device;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;

/**
 * A program for a rig that does not know {@code sleep}: it listens instead, and drops what it
 * hears.
 */
final class SleepAsListening implements NodeProgram {
  private final NodeProgram program;
  private long sleep;
  private long slept;

  SleepAsListening(NodeProgram program) {
    this.program = program;
  }

  private Action step(long elapsedRounds, Reception reception) {
    slept += elapsedRounds;
    if (slept < sleep) {
      return Action.listen(sleep - slept);
    }
    Action action = Steps.apply(program, slept, sleep > 0 ? Reception.SILENCE : reception);
    slept = 0;
    sleep = action.verb() == Action.Verb.SLEEP ? Steps.roundsOf(action) : 0;
    return sleep > 0 ? Action.listen(sleep) : action;
  }

  @Override
  public Action start() {
    return step(0, Reception.SILENCE);
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    return step(elapsedRounds, new Reception.Heard(message));
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    return step(elapsedRounds, Reception.SILENCE);
  }

  @Override
  public Action onNoise(long elapsedRounds) {
    return step(elapsedRounds, Reception.NOISE);
  }

  @Override
  public MessageSet held() {
    return program.held();
  }
}
