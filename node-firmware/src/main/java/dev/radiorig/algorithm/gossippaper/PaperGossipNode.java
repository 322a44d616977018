package dev.radiorig.algorithm.gossippaper;

import dev.radiorig.algorithm.broadcast.BoundedBroadcast;
import dev.radiorig.algorithm.broadcast.Relay;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import org.jspecify.annotations.Nullable;

/**
 * GOSSIP at one node. Initialize is B_bounded. In the second stage the steps of Aggregate take the
 * odd rounds and the "finish" wave the even ones. Inform is B_ack.
 */
final class PaperGossipNode implements NodeProgram {
  private static final String INIT = "init";
  private static final String AGGREGATE = "aggregate";
  private static final String FINISH = "finish";
  private static final String INFORM = "inform";

  // Where the numbers stand in an "aggregate" message.
  private static final int ENC = 0;
  private static final int DIST = 1;
  private static final int LAST = 2;

  private final PaperGossipLabel label;
  private final Encodings encodings;
  private final Relay relay;
  private final BoundedBroadcast initialize;
  private MessageSet held;
  private long depth;
  private @Nullable Aggregate aggregate;
  private boolean holdsLast;
  private long finishRound = Action.NEVER;
  private long stopRound = Action.NEVER;

  PaperGossipNode(PaperGossipLabel label, MessageSet own, Encodings encodings) {
    this.label = label;
    this.encodings = encodings;
    relay = new Relay(label.ackBits());
    initialize = new BoundedBroadcast(relay, INIT);
    held = own;
    holdsLast = label.term();
  }

  @Override
  public Action start() {
    if (relay.isCoordinator()) {
      // Its own message is the last to reach it only if it is alone.
      if (label.term()) {
        return Action.stop();
      }
      initialize.begin(MessageSet.empty());
    }
    return next();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    relay.advance(elapsedRounds);
    if (message.is(AGGREGATE)) {
      hearAggregate(message);
    } else if (message.is(FINISH)) {
      finishRound = Math.min(finishRound, relay.now() + 2);
    } else {
      hearBroadcast(message);
    }
    return next();
  }

  private void hearAggregate(Message message) {
    if (message.value(DIST) != depth + 1 || finishRound != Action.NEVER) {
      return;
    }
    held = held.union(message.payload());
    holdsLast |= message.value(LAST) != 0;
    if (aggregate != null) {
      aggregate.hearChild(message.value(ENC));
    } else if (relay.isCoordinator() && holdsLast) {
      finishRound = relay.now() + 1;
    }
  }

  private void hearBroadcast(Message message) {
    Relay.News news = relay.hear(message);
    initialize.hear(message, news);
    if (news == Relay.News.INFORMED && message.is(INIT)) {
      depth = relay.current().hops();
      aggregate = new Aggregate(encodings, label.colour(), depth);
    } else if (news == Relay.News.INFORMED && message.is(INFORM)) {
      held = held.union(message.payload());
      relay.acknowledgeIfLast();
      planStop();
    }
  }

  /** B_ack takes at most 2m rounds, so that is when all stop. */
  private void planStop() {
    stopRound = relay.current().firstRound() - 1 + 2 * initialize.m();
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    relay.advance(elapsedRounds);
    return next();
  }

  private Action next() {
    long now = relay.now();
    if (stopRound != Action.NEVER) {
      return now >= stopRound ? Action.stop() : relay.act(stopRound);
    }
    if (!initialize.isOver()) {
      return relay.act(initialize.lastRound());
    }
    if (finishRound == Action.NEVER) {
      return aggregate == null ? Action.listen() : nextStep(aggregate);
    }
    if (now < finishRound) {
      return now + 1 == finishRound
          ? Action.transmit(Message.of(FINISH))
          : relay.act(finishRound - 1);
    }
    return relay.isCoordinator() ? informAfterWave() : Action.listen();
  }

  private Action nextStep(Aggregate state) {
    long roundsIntoStage = relay.now() - initialize.lastRound();
    long step = state.nextStep((roundsIntoStage + 1) / 2);
    if (step == Action.NEVER) {
      return Action.listen();
    }
    long wait = 2 * step - 2 - roundsIntoStage;
    return wait > 0
        ? Action.listen(wait)
        : Action.transmit(Message.of(AGGREGATE, held, state.encoding(), depth, holdsLast ? 1 : 0));
  }

  private Action informAfterWave() {
    long waveEnd = finishRound + 2 * initialize.m();
    if (relay.now() < waveEnd) {
      return relay.act(waveEnd);
    }
    relay.begin(INFORM, 0, held);
    planStop();
    return relay.act(stopRound);
  }

  @Override
  public MessageSet held() {
    return held;
  }
}
