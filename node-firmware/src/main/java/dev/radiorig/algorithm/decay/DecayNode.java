package dev.radiorig.algorithm.decay;

import dev.radiorig.algorithm.ClockedNode;
import dev.radiorig.node.Action;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SplitMix64;

/**
 * An awake node transmits all that it holds in the first round of each phase, and goes on doing so
 * with probability ½ a round. Messages carry their round, so all nodes share the phases and the
 * end.
 */
final class DecayNode extends ClockedNode {
  private final long phaseRounds;
  private final SplitMix64 random;
  private long transmitsThrough;

  DecayNode(boolean coordinator, long phaseRounds, long phases, MessageSet own, SplitMix64 random) {
    super(coordinator, phaseRounds * phases, own);
    this.phaseRounds = phaseRounds;
    this.random = random;
  }

  @Override
  protected Action next(long now, long roundsLeft) {
    long intoPhase = Math.floorMod(now, phaseRounds);
    if (intoPhase == 0) {
      // Each low bit that is 0 is a coin that says "go on".
      transmitsThrough =
          now + Math.min(phaseRounds, 1 + Long.numberOfTrailingZeros(random.nextLong()));
    }
    return now < transmitsThrough ? transmitAll() : Action.listen(phaseRounds - intoPhase);
  }
}
