package dev.radiorig.runtime;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.NodeProgram;
import org.jspecify.annotations.Nullable;

/** Calls a program the way that every host of one must. */
public final class Steps {
  /** Stands for noise wherever a host passes on what a node heard. No program ever sees it. */
  public static final Message NOISE = Message.of("noise");

  private Steps() {}

  @SuppressWarnings("ReferenceEquality") // A node may send a message that equals it.
  public static boolean isNoise(@Nullable Message heard) {
    return heard == NOISE;
  }

  /** Starts the program if no round has elapsed, and otherwise tells it what it heard. */
  public static Action apply(NodeProgram program, long elapsedRounds, @Nullable Message heard) {
    if (elapsedRounds == 0) {
      return program.start();
    }
    if (isNoise(heard)) {
      return program.onNoise(elapsedRounds);
    }
    return heard == null ? program.onSilence(elapsedRounds) : program.onHeard(elapsedRounds, heard);
  }

  /** The round at whose end a program that answered so is called again, if it hears nothing. */
  public static long nextCall(long round, Action action) {
    if (action instanceof Action.Listen listen) {
      return listen.rounds() >= Action.NEVER - round ? Action.NEVER : round + listen.rounds();
    }
    return action instanceof Action.Transmit ? round + 1 : Action.NEVER;
  }
}
