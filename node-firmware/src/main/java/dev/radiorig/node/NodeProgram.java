package dev.radiorig.node;

/**
 * One node's deterministic state machine: no I/O, threads, clock or chance of its own.
 *
 * <p>Each call is made at the end of a round and returns what the node does from the next round on.
 * Unless its algorithm detects collisions, one is silence, and never wakes a listener. Nodes share
 * no clock: a program that needs one carries it in its messages.
 */
public interface NodeProgram {
  /** Called once, before round 1. */
  Action start();

  /**
   * The node was listening and exactly one neighbour transmitted.
   *
   * @param elapsedRounds rounds since the previous call, this one included
   */
  Action onHeard(long elapsedRounds, Message message);

  /**
   * The node has just transmitted, has slept, or has listened for as long as it asked and heard
   * nothing.
   *
   * @param elapsedRounds rounds since the previous call, this one included
   */
  Action onSilence(long elapsedRounds);

  /**
   * The node was listening, and signals reached it of which it could decode none. It is called only
   * if the algorithm {@linkplain Algorithm#detectsCollisions asks for it}.
   *
   * @param elapsedRounds rounds since the previous call, this one included
   */
  default Action onNoise(long elapsedRounds) {
    return onSilence(elapsedRounds);
  }

  /** The source messages that the node holds now. */
  MessageSet held();
}
