package dev.radiorig.algorithm.roundrobin;

import dev.radiorig.node.Action;
import dev.radiorig.node.Label;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;

/**
 * With b-bit identifiers, time is cut into frames of F = 2^b rounds, and each node owns one round
 * of each frame. It uses that round when it has news.
 *
 * <p>Neither the clock nor the end costs a label bit. Identifier 0 starts, and messages carry their
 * round. Since n ≤ F, the clock reaches everyone within F frames and every message does within F
 * more, so all stop in round 2F².
 */
final class RoundRobinNode implements NodeProgram {
  private final long identifier;
  private final long frameRounds;
  private final long lastRound;
  private MessageSet held;
  private boolean knowsTime;
  private long now;
  private int sentCount = -1;

  RoundRobinNode(Label label, MessageSet own) {
    identifier = label.numberFrom(0);
    frameRounds = 1L << label.length();
    lastRound = RoundRobinAlgorithm.lastRound(label.length());
    held = own;
    knowsTime = identifier == 0;
  }

  @Override
  public Action start() {
    return knowsTime ? next() : Action.listen();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    now = knowsTime ? now + elapsedRounds : message.value(0);
    knowsTime = true;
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
    if (held.size() == sentCount) {
      return Action.listen(lastRound - now);
    }
    long wait = Math.floorMod(identifier - now, frameRounds);
    if (wait > 0) {
      return Action.listen(Math.min(wait, lastRound - now));
    }
    sentCount = held.size();
    return Action.transmit(Message.of("data", held, now + 1));
  }

  @Override
  public MessageSet held() {
    return held;
  }
}
