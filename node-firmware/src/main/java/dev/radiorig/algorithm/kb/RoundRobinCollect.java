package dev.radiorig.algorithm.kb;

import dev.radiorig.algorithm.broadcast.BoundedBroadcast;
import dev.radiorig.algorithm.broadcast.Relay;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;

/**
 * RoundRobin-Collect: m phases with one round for each colour, in which the nodes of that colour
 * send all that they hold. A distance-two colouring rules out collisions.
 */
final class RoundRobinCollect implements Collect {
  private final Relay relay;
  private final BoundedBroadcast initialize;
  private final long colour;
  private final long phaseRounds;

  RoundRobinCollect(Relay relay, BoundedBroadcast initialize, KbLabel label) {
    this.relay = relay;
    this.initialize = initialize;
    this.colour = label.sched();
    this.phaseRounds = label.colourCount();
  }

  @Override
  public Action act(MessageSet held) {
    long roundsIntoPhase = relay.now() - initialize.lastRound();
    long wait = Math.floorMod(colour - 1 - roundsIntoPhase, phaseRounds);
    if (colour == 0 || relay.now() + wait >= lastRound()) {
      return Action.listen(lastRound() - relay.now());
    }
    return wait == 0 ? Action.transmit(Message.of("share", held)) : Action.listen(wait);
  }

  @Override
  public boolean isOver() {
    return relay.now() >= lastRound();
  }

  private long lastRound() {
    return initialize.lastRound() + initialize.m() * phaseRounds;
  }
}
