package dev.radiorig.algorithm.tn;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;

/**
 * "init" runs down every leg, "gather" comes back, and "spread" runs down again. The legs differ in
 * length, so no two gathers reach the root together.
 */
final class TnNode implements NodeProgram {
  private static final String INIT = "init";
  private static final String GATHER = "gather";
  private static final String SPREAD = "spread";
  private static final long LAST = 1;

  private final TnRole role;
  private MessageSet held;
  private boolean initialized;
  private boolean gathered;
  private boolean finished;

  TnNode(TnRole role, MessageSet own) {
    this.role = role;
    this.held = own;
  }

  @Override
  public Action start() {
    return role == TnRole.ROOT ? Action.transmit(Message.of(INIT)) : Action.listen();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    held = held.union(message.payload());
    return switch (role) {
      case ROOT -> message.is(GATHER) && message.value(0) == LAST ? spread() : Action.listen();
      case LEAF, LAST_LEAF -> atLeaf(message);
      case INNER -> atInnerNode(message);
    };
  }

  private Action atLeaf(Message message) {
    if (message.is(INIT) && !initialized) {
      initialized = true;
      return Action.transmit(Message.of(GATHER, held, role == TnRole.LAST_LEAF ? LAST : 0));
    }
    return message.is(SPREAD) ? Action.stop() : Action.listen();
  }

  private Action atInnerNode(Message message) {
    if (message.is(INIT) && !initialized) {
      initialized = true;
      return Action.transmit(message);
    }
    if (message.is(GATHER) && !gathered) {
      gathered = true;
      return Action.transmit(Message.of(GATHER, held, message.value(0)));
    }
    return message.is(SPREAD) ? spread() : Action.listen();
  }

  private Action spread() {
    finished = true;
    return Action.transmit(Message.of(SPREAD, held));
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    return finished ? Action.stop() : Action.listen();
  }

  @Override
  public MessageSet held() {
    return held;
  }
}
