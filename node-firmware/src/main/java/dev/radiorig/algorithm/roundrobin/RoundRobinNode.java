package dev.radiorig.algorithm.roundrobin;

import dev.radiorig.algorithm.ClockedNode;
import dev.radiorig.node.Action;
import dev.radiorig.node.Label;
import dev.radiorig.node.MessageSet;

/**
 * With b-bit identifiers, time is cut into frames of F = 2^b rounds, and each node owns one round
 * of each frame. It uses that round when it has news.
 *
 * <p>Neither the clock nor the end costs a label bit. Identifier 0 starts, and messages carry their
 * round. Since n ≤ F, the clock reaches everyone within F frames and every message does within F
 * more, so all stop in round 2F².
 */
final class RoundRobinNode extends ClockedNode {
  private final long identifier;
  private final long frameRounds;
  private int sentCount = -1;

  RoundRobinNode(Label label, MessageSet own) {
    super(label.numberFrom(0) == 0, RoundRobinAlgorithm.lastRound(label.length()), own);
    identifier = label.numberFrom(0);
    frameRounds = 1L << label.length();
  }

  @Override
  protected Action next(long now, long roundsLeft) {
    if (held().size() == sentCount) {
      return Action.listen(roundsLeft);
    }
    long wait = Math.floorMod(identifier - now, frameRounds);
    if (wait > 0) {
      return Action.listen(Math.min(wait, roundsLeft));
    }
    sentCount = held().size();
    return transmitAll();
  }
}
