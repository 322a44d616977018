package dev.radiorig.algorithm.kb;

import dev.radiorig.algorithm.broadcast.BoundedBroadcast;
import dev.radiorig.algorithm.broadcast.Relay;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;

/**
 * KB at one node: Initialize measures m, Aggregate brings the messages to the coordinator, and
 * Inform spreads them.
 */
final class KbNode implements NodeProgram {
  private final boolean alone;
  private final Relay relay;
  private final BoundedBroadcast initialize;
  private final Collect aggregate;
  private final BoundedBroadcast inform;
  private MessageSet held;

  KbNode(KbLabel label, MessageSet own) {
    alone = label.isAlone();
    relay = new Relay(label.ackBits());
    initialize = new BoundedBroadcast(relay, "init");
    aggregate =
        label.roundRobin()
            ? new RoundRobinCollect(relay, initialize, label)
            : new IndividualCollect(relay, initialize, label.sched(), own);
    inform = new BoundedBroadcast(relay, "inform");
    held = own;
  }

  @Override
  public Action start() {
    if (alone) {
      return Action.stop();
    }
    if (relay.isCoordinator()) {
      initialize.begin(MessageSet.empty());
    }
    return next();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    relay.advance(elapsedRounds);
    held = held.union(message.payload());
    Relay.News news = relay.hear(message);
    if (news != Relay.News.NONE) {
      initialize.hear(message, news);
      aggregate.hear(news);
      inform.hear(message, news);
    }
    return next();
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    relay.advance(elapsedRounds);
    return next();
  }

  private Action next() {
    if (inform.hasBegun()) {
      return inform.isOver() ? Action.stop() : relay.act(inform.lastRound());
    }
    if (!initialize.isOver()) {
      return relay.act(initialize.lastRound());
    }
    if (!aggregate.isOver()) {
      return aggregate.act(held);
    }
    if (relay.isCoordinator()) {
      inform.begin(held);
    }
    return relay.act(Action.NEVER);
  }

  @Override
  public MessageSet held() {
    return held;
  }
}
