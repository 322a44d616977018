package dev.radiorig.algorithm.kb;

import dev.radiorig.algorithm.broadcast.BoundedBroadcast;
import dev.radiorig.algorithm.broadcast.Broadcast;
import dev.radiorig.algorithm.broadcast.Relay;
import dev.radiorig.node.Action;
import dev.radiorig.node.MessageSet;

/**
 * Individual-Collect: in phases of 2m rounds the coordinator calls source 1, 2, … with B_ack:des.
 * The first call that nobody answers is followed by "done", which makes k + 2 phases.
 */
final class IndividualCollect implements Collect {
  private static final String CALL = "call";
  private static final String DONE = "done";

  private final Relay relay;
  private final BoundedBroadcast initialize;
  private final long ownNumber;
  private final MessageSet own;

  // The coordinator's state. The others only react to what it broadcasts.
  private long called;
  private boolean answered = true;
  private boolean done;
  private long phaseEnd;

  IndividualCollect(Relay relay, BoundedBroadcast initialize, long ownNumber, MessageSet own) {
    this.relay = relay;
    this.initialize = initialize;
    this.ownNumber = ownNumber;
    this.own = own;
  }

  @Override
  public void hear(Relay.News news) {
    Broadcast broadcast = relay.current();
    if (news == Relay.News.ACKNOWLEDGED) {
      answered = true;
    } else if (broadcast.kind().equals(CALL) && broadcast.argument() == ownNumber) {
      relay.acknowledgeAsDesignated(initialize.m(), own);
    } else if (broadcast.kind().equals(DONE)) {
      relay.acknowledgeIfLast();
    }
  }

  @Override
  public Action act(MessageSet held) {
    if (!relay.isCoordinator()) {
      return relay.act(Action.NEVER);
    }
    if (relay.now() >= phaseEnd) {
      beginPhase();
    }
    return relay.act(phaseEnd);
  }

  private void beginPhase() {
    phaseEnd = relay.now() + 2 * initialize.m();
    if (answered) {
      called++;
      relay.begin(CALL, called, MessageSet.empty());
      // A coordinator that calls its own number gets no ack, and needs none.
      answered = called == ownNumber;
    } else {
      relay.begin(DONE, 0, MessageSet.empty());
      done = true;
    }
  }

  @Override
  public boolean isOver() {
    return done && relay.now() >= phaseEnd;
  }
}
