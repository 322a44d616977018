package dev.radiorig.algorithm.kbfast;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;

/**
 * The wave "init" makes a tree, reports climb it, and the wave "all" brings everything down again.
 * The label says only how long to wait; the labeler has made sure that nothing collides.
 *
 * <p>A report is addressed by the round in which its sender was informed, since just one of the
 * sender's neighbours sent "init" then.
 */
final class KbFastNode implements NodeProgram {
  enum Role {
    COORDINATOR,
    ALONE,
    MEMBER
  }

  /** The coordinator counts as informed in round 0, and begins each wave one round later. */
  static final KbFastLabel AT_THE_ROOT = new KbFastLabel(1, true, false, 0);

  private static final String INIT = "init";
  private static final String REPORT = "report";
  private static final String ALL = "all";
  private static final long NEVER = Action.NEVER;

  private final Role role;
  private final KbFastLabel label;
  private MessageSet held;
  private long now;
  private long informedAt = NEVER;

  /** The latest round in which a node of its subtree was informed; in the end, a wave's length. */
  private long latest;

  private boolean complete;
  private long initAt = NEVER;
  private long reportAt = NEVER;
  private long allAt = NEVER;
  private long stopAt = NEVER;

  KbFastNode(Role role, KbFastLabel label, MessageSet own) {
    this.role = role;
    this.label = label;
    held = own;
  }

  @Override
  public Action start() {
    if (role == Role.COORDINATOR) {
      inform();
    }
    return role == Role.ALONE ? Action.stop() : next();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    now += elapsedRounds;
    if (informedAt == NEVER) {
      if (message.is(INIT)) {
        now = message.value(0);
        inform();
      }
    } else if (stopAt == NEVER && message.is(ALL)) {
      held = held.union(message.payload());
      spread(message.value(0));
    } else if (!complete && message.is(REPORT) && message.value(0) == initAt) {
      held = held.union(message.payload());
      latest = Math.max(latest, message.value(2));
      if (message.value(1) != 0) {
        completeIn(now);
      }
    }
    return next();
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    now += elapsedRounds;
    return next();
  }

  private void inform() {
    informedAt = now;
    latest = now;
    initAt = after(now, label.down());
    if (!label.inner()) {
      completeIn(now + label.down());
    }
  }

  private void completeIn(long round) {
    complete = true;
    reportAt = after(round, label.up());
    if (role == Role.COORDINATOR) {
      spread(latest);
    }
  }

  private void spread(long waveRounds) {
    latest = waveRounds;
    allAt = after(now, label.down());
    stopAt = now + waveRounds - informedAt;
  }

  private static long after(long round, int delay) {
    return delay == 0 ? NEVER : round + delay;
  }

  private Action next() {
    if (now >= stopAt) {
      return Action.stop();
    }
    if (allAt == now + 1) {
      return Action.transmit(Message.of(ALL, held, latest));
    }
    if (initAt == now + 1) {
      return Action.transmit(Message.of(INIT, initAt));
    }
    if (reportAt == now + 1) {
      return Action.transmit(Message.of(REPORT, held, informedAt, label.term() ? 1 : 0, latest));
    }
    long wake =
        Math.min(Math.min(stopAt, before(allAt)), Math.min(before(initAt), before(reportAt)));
    return wake == NEVER ? Action.listen() : Action.listen(wake - now);
  }

  /** The round at whose end a transmission is decided on, if that is still to come. */
  private long before(long round) {
    return round == NEVER || round <= now ? NEVER : round - 1;
  }

  @Override
  public MessageSet held() {
    return held;
  }
}
