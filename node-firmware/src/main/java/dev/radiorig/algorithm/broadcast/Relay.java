package dev.radiorig.algorithm.broadcast;

import static java.util.Objects.requireNonNull;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import org.jspecify.annotations.Nullable;

/**
 * One node's part in a succession of broadcasts from the coordinator, and the common clock that
 * they establish.
 *
 * <p>Left alone it runs B. A call to {@link #acknowledgeIfLast} on being informed makes that B_ack,
 * and a call to {@link #acknowledgeAsDesignated} makes it B_ack:des.
 */
public final class Relay {
  /** What a message meant to this node. */
  public enum News {
    NONE,
    /** A new broadcast has arrived, and is now {@link Relay#current}. */
    INFORMED,
    /** The current broadcast's acknowledgement has reached this node, the coordinator. */
    ACKNOWLEDGED
  }

  private final AckBits bits;
  private long now;
  private long currentFirstRound;
  private @Nullable Broadcast current;

  public Relay(AckBits bits) {
    this.bits = bits;
  }

  public boolean isCoordinator() {
    return bits.isCoordinator();
  }

  /** The round that has just ended, on the coordinator's clock once the first broadcast is here. */
  public long now() {
    return now;
  }

  public void advance(long elapsedRounds) {
    now += elapsedRounds;
  }

  /** The latest broadcast that this node began or was informed by. */
  public Broadcast current() {
    return requireNonNull(current, "no broadcast has reached this node");
  }

  /** At the coordinator: starts B in the next round. */
  public void begin(String kind, long argument, MessageSet payload) {
    currentFirstRound = now + 1;
    current = Broadcast.begin(currentFirstRound, kind, argument, payload);
  }

  /** Takes a message that a relay sent. The program keeps its other messages to itself. */
  public News hear(Message message) {
    long firstRound = message.value(Broadcast.FIRST);
    if (message.is(Broadcast.STAY) || message.is(Broadcast.ACK)) {
      boolean arrived =
          current != null && firstRound == currentFirstRound && current.hear(message, now);
      return arrived ? News.ACKNOWLEDGED : News.NONE;
    }
    if (firstRound <= currentFirstRound
        || isCoordinator()
        || message.valueCount() != Broadcast.CONTENT_VALUES) {
      return News.NONE;
    }
    if (current == null) {
      now = message.value(Broadcast.ROUND);
    }
    currentFirstRound = firstRound;
    current = Broadcast.join(bits, message, now);
    return News.INFORMED;
  }

  /** B_ack: the node with the ack bit answers at once, with the number of rounds that B took. */
  public void acknowledgeIfLast() {
    if (bits.ack()) {
      current().acknowledge(now + 1, current().roundsToInform(), MessageSet.empty());
    }
  }

  /** B_ack:des: this node answers in the broadcast's round m + 1, when B is certain to be over. */
  public void acknowledgeAsDesignated(long m, MessageSet payload) {
    current().acknowledge(currentFirstRound + m, 0, payload);
  }

  /**
   * Transmits if the broadcast needs that in the next round, and otherwise listens.
   *
   * @param wakeRound a later round at whose end the program wants to be called, or {@link
   *     Action#NEVER}
   */
  public Action act(long wakeRound) {
    long next = current == null ? Action.NEVER : current.nextRound(now);
    if (next == now + 1) {
      return Action.transmit(current().transmit(next));
    }
    long until = next == Action.NEVER ? wakeRound : Math.min(wakeRound, next - 1);
    return until == Action.NEVER ? Action.listen() : Action.listen(Math.max(1, until - now));
  }
}
