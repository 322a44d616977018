package dev.radiorig.algorithm.gossip;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import org.jspecify.annotations.Nullable;

/**
 * "init" runs down the tree, reports climb it one complete subtree at a time, and "spread" runs
 * down again with a countdown on which all stop together.
 *
 * <p>Every message starts with its sender's depth, which on a tree tells the parent from a child.
 * Times are on the node's own clock.
 */
final class GossipNode implements NodeProgram {
  private static final String INIT = "init";
  private static final String SPREAD = "spread";
  private static final long UNKNOWN = -1;

  private final GossipLabel label;
  private final Children children = new Children();
  private MessageSet held;
  private long now;
  private long depth = UNKNOWN;

  /** Set once the node is complete. */
  private @Nullable Report report;

  private boolean parentHasReport;
  private long lastSlot = UNKNOWN;
  private long reportAt = Action.NEVER;
  private long stopAt = Action.NEVER;

  GossipNode(GossipLabel label, MessageSet own) {
    this.label = label;
    this.held = own;
  }

  @Override
  public Action start() {
    return label.root() ? initialize(0) : Action.listen();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    now += elapsedRounds;
    held = held.union(message.payload());
    long senderDepth = message.value(0);
    if (depth == UNKNOWN) {
      return message.is(INIT) ? initialize(senderDepth + 1) : Action.listen();
    }
    if (senderDepth == depth - 1 && message.is(SPREAD) && stopAt == Action.NEVER) {
      return spread(message.value(1));
    }
    if (senderDepth == depth - 1 && message.is(Frame.KIND)) {
      takeSlot(message);
    } else if (senderDepth == depth + 1
        && report == null
        && (message.is(Report.OPEN) || message.is(Report.KIND))) {
      children.hear(Report.from(message), now);
      if (children.allHeard()) {
        return complete();
      }
    }
    return next();
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    now += elapsedRounds;
    return next();
  }

  private Action initialize(long ownDepth) {
    depth = ownDepth;
    return label.inner() ? Action.transmit(Message.of(INIT, depth)) : complete();
  }

  private Action complete() {
    report = children.report(label);
    if (label.root()) {
      return spread(report.height());
    }
    parentHasReport = label.first();
    return label.first()
        ? Action.transmit(report.toMessage(Report.OPEN, depth, held))
        : Action.listen();
  }

  private void takeSlot(Message announcement) {
    parentHasReport |= Frame.confirms(announcement, lastSlot);
    if (report != null && !parentHasReport) {
      lastSlot = report.code().slot(Frame.length(announcement));
      reportAt = now + 1 + lastSlot;
    }
  }

  private Action spread(long roundsLeft) {
    stopAt = now + roundsLeft;
    return label.inner() && roundsLeft > 0
        ? Action.transmit(Message.of(SPREAD, held, depth, roundsLeft - 1))
        : next();
  }

  private Action next() {
    if (stopAt != Action.NEVER) {
      return now >= stopAt ? Action.stop() : Action.listen(stopAt - now);
    }
    if (report == null) {
      return children.act(depth, now);
    }
    if (reportAt == now + 1) {
      return Action.transmit(report.toMessage(Report.KIND, depth, held));
    }
    return reportAt == Action.NEVER || reportAt <= now
        ? Action.listen()
        : Action.listen(reportAt - 1 - now);
  }

  @Override
  public MessageSet held() {
    return held;
  }
}
