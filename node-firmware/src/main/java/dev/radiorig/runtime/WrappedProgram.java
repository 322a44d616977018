package dev.radiorig.runtime;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;

/** Stands before a program, and takes all calls to it in one method. */
public abstract class WrappedProgram implements NodeProgram {
  protected final NodeProgram program;

  protected WrappedProgram(NodeProgram program) {
    this.program = program;
  }

  /** The start has no rounds elapsed. {@link Steps#apply} passes a call on. */
  protected abstract Action step(long elapsedRounds, Reception reception);

  @Override
  public final Action start() {
    return step(0, Reception.SILENCE);
  }

  @Override
  public final Action onHeard(long elapsedRounds, Message message) {
    return step(elapsedRounds, new Reception.Heard(message));
  }

  @Override
  public final Action onSilence(long elapsedRounds) {
    return step(elapsedRounds, Reception.SILENCE);
  }

  @Override
  public final Action onNoise(long elapsedRounds) {
    return step(elapsedRounds, Reception.NOISE);
  }

  @Override
  public final MessageSet held() {
    return program.held();
  }
}
