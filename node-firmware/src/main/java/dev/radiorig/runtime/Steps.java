package dev.radiorig.runtime;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.NodeProgram;
import java.util.Optional;

/** Calls a program, and reads its answer, the way that every host of one must. */
public final class Steps {
  private Steps() {}

  /** Starts the program if no round has elapsed, and otherwise tells it what it heard. */
  public static Action apply(NodeProgram program, long elapsedRounds, Reception reception) {
    return elapsedRounds == 0 ? program.start() : reception.tell(program, elapsedRounds);
  }

  /** The round at whose end a program that answered so is called again, if it hears nothing. */
  public static long nextCall(long round, Action action) {
    long rounds = roundsOf(action);
    return rounds >= Action.NEVER - round ? Action.NEVER : round + rounds;
  }

  /** For how many rounds an action holds if the node hears nothing. */
  public static long roundsOf(Action action) {
    return switch (action.verb()) {
      case TRANSMIT -> 1;
      case LISTEN -> ((Action.Listen) action).rounds();
      case SLEEP -> ((Action.Sleep) action).rounds();
      case STOP -> Action.NEVER;
    };
  }

  /** What an action puts on the air. */
  public static Optional<Message> sent(Action action) {
    return switch (action.verb()) {
      case TRANSMIT -> Optional.of(((Action.Transmit) action).message());
      case LISTEN, SLEEP, STOP -> Optional.empty();
    };
  }

  /**
   * Whether an action only lets rounds pass. A device may cut such an action into as many pieces as
   * it likes.
   */
  public static boolean waits(Action action) {
    return switch (action.verb()) {
      case LISTEN, SLEEP -> true;
      case TRANSMIT, STOP -> false;
    };
  }
}
