package dev.radiorig.algorithm.tdma;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;

/**
 * An awake node transmits all that it holds in its colour's round of every frame, until the latest
 * news that it knows of is so old that nobody can still be learning anything.
 */
final class TdmaNode implements NodeProgram {
  private static final String STATE = "state";

  // Where the numbers stand in a message.
  private static final int ROUND = 0;
  private static final int FRAME = 1;
  private static final int HOPS = 2;
  private static final int REACH = 3;
  private static final int NEWS = 4;

  private final long colour;
  private final long patience;
  private MessageSet held;
  private long now;

  /** 0 while the node is asleep. */
  private long frameRounds;

  private long hops;

  /** The most hops that it has heard of. */
  private long reach;

  /** The latest round in which, as far as it has heard, a node woke or learned a message. */
  private long news;

  TdmaNode(boolean coordinator, long number, long patience, MessageSet own) {
    colour = coordinator ? 0 : number;
    frameRounds = coordinator ? number + 1 : 0;
    this.patience = patience;
    held = own;
  }

  @Override
  public Action start() {
    return next();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    now += elapsedRounds;
    if (frameRounds == 0) {
      now = message.value(ROUND);
      frameRounds = Math.max(1, message.value(FRAME));
      hops = message.value(HOPS) + 1;
      news = now;
    }
    int before = held.size();
    held = held.union(message.payload());
    reach = Math.max(reach, Math.max(hops, message.value(REACH)));
    news = Math.max(held.size() > before ? now : news, message.value(NEWS));
    return next();
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    now += elapsedRounds;
    return next();
  }

  private Action next() {
    if (frameRounds == 0) {
      return Action.listen();
    }
    long roundsLeft = Math.addExact(news - now, Math.multiplyExact(frameRounds, 2 * reach + patience));
    if (roundsLeft <= 0) {
      return Action.stop();
    }
    long wait = Math.floorMod(colour - now, frameRounds);
    return wait == 0
        ? Action.transmit(Message.of(STATE, held, now + 1, frameRounds, hops, reach, news))
        : Action.listen(Math.min(wait, roundsLeft));
  }

  @Override
  public MessageSet held() {
    return held;
  }
}
