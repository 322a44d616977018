package dev.radiorig.algorithm.broadcast;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;

/**
 * B_bounded: B_ack, then a second B that announces the number m of rounds that the first one took.
 * All nodes know m by the 3m-th round, and end together in it.
 */
public final class BoundedBroadcast {
  private static final String BOUND = "bound";

  private final Relay relay;
  private final String kind;
  private long firstRound;
  private long m;

  /** A bounded broadcast of messages of the given kind. */
  public BoundedBroadcast(Relay relay, String kind) {
    this.relay = relay;
    this.kind = kind;
  }

  /** At the coordinator: starts in the next round. */
  public void begin(MessageSet payload) {
    relay.begin(kind, 0, payload);
    firstRound = relay.now() + 1;
  }

  /** Takes a message and what the relay made of it. Those of other broadcasts are ignored. */
  public void hear(Message message, Relay.News news) {
    boolean awaitsBound = hasBegun() && m == 0;
    if (news == Relay.News.INFORMED && !hasBegun() && message.is(kind)) {
      firstRound = relay.current().firstRound();
      relay.acknowledgeIfLast();
    } else if (news == Relay.News.INFORMED && awaitsBound && message.is(BOUND)) {
      m = message.value(Broadcast.ARGUMENT);
    } else if (news == Relay.News.ACKNOWLEDGED && awaitsBound) {
      m = message.value(Broadcast.ARGUMENT);
      relay.begin(BOUND, m, MessageSet.empty());
    }
  }

  public boolean hasBegun() {
    return firstRound != 0;
  }

  /** The rounds that one B takes, or 0 while that is unknown. */
  public long m() {
    return m;
  }

  /** The round in which all nodes end, or {@link Action#NEVER} while that is unknown. */
  public long lastRound() {
    return m <= 0 ? Action.NEVER : firstRound - 1 + 3 * m;
  }

  public boolean isOver() {
    return relay.now() >= lastRound();
  }
}
