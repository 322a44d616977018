package dev.radiorig.node;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Calls a program the way that every host of one must. For the runtime, and not part of the public
 * API.
 */
public final class Steps {
  private Steps() {}

  /** Starts the program if no round has elapsed, and otherwise tells it what it heard. */
  public static Action apply(NodeProgram program, long elapsedRounds, @Nullable Message heard) {
    Action action;
    if (elapsedRounds == 0) {
      action = program.start();
    } else {
      action =
          heard == null ? program.onSilence(elapsedRounds) : program.onHeard(elapsedRounds, heard);
    }
    return requireNonNull(action, "the program returned no action");
  }
}
