package dev.radiorig.algorithm;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;

/**
 * A node that takes the time from the first message that it hears, and collects all that it hears.
 * Until then it only listens. Every message carries its round, so all nodes stop together.
 */
public abstract class ClockedNode implements NodeProgram {
  private final long lastRound;
  private MessageSet held;
  private boolean knowsTime;
  private long now;

  /** The one node that {@code startsTheClock} knows the time from the beginning. */
  protected ClockedNode(boolean startsTheClock, long lastRound, MessageSet own) {
    this.lastRound = lastRound;
    knowsTime = startsTheClock;
    held = own;
  }

  /** What to do after the round {@code now}, which is not the last. */
  protected abstract Action next(long now, long roundsLeft);

  /** Sends all that the node holds, with the round in which it does so. */
  protected final Action transmitAll() {
    return Action.transmit(Message.of("data", held, now + 1));
  }

  @Override
  public final Action start() {
    return knowsTime ? nextOrStop() : Action.listen();
  }

  @Override
  public final Action onHeard(long elapsedRounds, Message message) {
    now = knowsTime ? now + elapsedRounds : message.value(0);
    knowsTime = true;
    held = held.union(message.payload());
    return nextOrStop();
  }

  @Override
  public final Action onSilence(long elapsedRounds) {
    now += elapsedRounds;
    return nextOrStop();
  }

  private Action nextOrStop() {
    return now >= lastRound ? Action.stop() : next(now, lastRound - now);
  }

  @Override
  public final MessageSet held() {
    return held;
  }
}
