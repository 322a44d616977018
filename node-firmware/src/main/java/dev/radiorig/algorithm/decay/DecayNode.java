package dev.radiorig.algorithm.decay;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SplitMix64;

/**
 * An awake node transmits all that it holds in the first round of each phase, and goes on doing so
 * with probability ½ a round. Messages carry their round, so all nodes share the phases and the
 * end.
 */
final class DecayNode implements NodeProgram {
  private final long phaseRounds;
  private final long lastRound;
  private final SplitMix64 random;
  private MessageSet held;
  private boolean awake;
  private long now;
  private long transmitsThrough;

  DecayNode(boolean coordinator, long phaseRounds, long phases, MessageSet own, SplitMix64 random) {
    this.phaseRounds = phaseRounds;
    this.random = random;
    lastRound = phaseRounds * phases;
    awake = coordinator;
    held = own;
  }

  @Override
  public Action start() {
    return awake ? next() : Action.listen();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    now = awake ? now + elapsedRounds : message.value(0);
    awake = true;
    held = held.union(message.payload());
    return next();
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    now += elapsedRounds;
    return next();
  }

  private Action next() {
    if (now >= lastRound) {
      return Action.stop();
    }
    long intoPhase = Math.floorMod(now, phaseRounds);
    if (intoPhase == 0) {
      // Each low bit that is 0 is a coin that says "go on".
      transmitsThrough =
          now + Math.min(phaseRounds, 1 + Long.numberOfTrailingZeros(random.nextLong()));
    }
    return now < transmitsThrough
        ? Action.transmit(Message.of("data", held, now + 1))
        : Action.listen(phaseRounds - intoPhase);
  }

  @Override
  public MessageSet held() {
    return held;
  }
}
