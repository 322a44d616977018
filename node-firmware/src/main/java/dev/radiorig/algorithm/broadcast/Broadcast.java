package dev.radiorig.algorithm.broadcast;

import static java.util.Objects.requireNonNull;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import org.jspecify.annotations.Nullable;

/**
 * One node's part in one run of B and of the ACK that may follow it.
 *
 * <p>Every message starts with its round and the broadcast's first round. The first sets clocks;
 * the second tells successive broadcasts apart.
 */
public final class Broadcast {
  static final String STAY = "stay";
  static final String ACK = "ack";

  // Where the numbers stand in a message. HOPS is in the content, INFORMED in an ack.
  static final int ROUND = 0;
  static final int FIRST = 1;
  static final int ARGUMENT = 2;
  private static final int HOPS = 3;
  private static final int INFORMED = 3;
  static final int CONTENT_VALUES = 4;

  private final Message content;
  private final long informedRound;
  private final long hops;
  private long stayRound = Action.NEVER;
  private long sendRound = Action.NEVER;
  private long ackRound = Action.NEVER;
  // A node sends the content every second round from the first time to the last.
  private long firstSentRound = Action.NEVER;
  private long lastSentRound = -1;
  private @Nullable Message ack;

  private Broadcast(Message content, long informedRound, long hops) {
    this.content = content;
    this.informedRound = informedRound;
    this.hops = hops;
  }

  /** The coordinator's part. */
  static Broadcast begin(long firstRound, String kind, long argument, MessageSet payload) {
    Broadcast broadcast =
        new Broadcast(
            Message.of(kind, payload, firstRound, firstRound, argument, 0), firstRound - 1, 0);
    broadcast.sendRound = firstRound;
    return broadcast;
  }

  /** The part of a node that has just heard the content for the first time. */
  static Broadcast join(AckBits bits, Message content, long now) {
    Broadcast broadcast = new Broadcast(content, now, content.value(HOPS) + 1);
    if (bits.stay()) {
      broadcast.stayRound = now + 1;
    }
    if (bits.join()) {
      broadcast.sendRound = now + 2;
    }
    return broadcast;
  }

  public String kind() {
    return content.kind();
  }

  /** The number that the coordinator sent along. */
  public long argument() {
    return content.value(ARGUMENT);
  }

  public long firstRound() {
    return content.value(FIRST);
  }

  /** How many hops the content took to get here. On a tree, that is the node's depth. */
  public long hops() {
    return hops;
  }

  /** How many rounds the content took to get here. At the node with the ack bit, that is m. */
  long roundsToInform() {
    return informedRound - firstRound() + 1;
  }

  /**
   * Takes a "stay" or an "ack" of this broadcast, and says whether an ack has reached the
   * coordinator.
   */
  boolean hear(Message message, long now) {
    if (message.is(STAY) && lastSentRound == now - 1 && hops != 0) {
      sendRound = now + 1;
    } else if (message.is(ACK) && ack == null && sentIn(message.value(INFORMED))) {
      if (hops == 0) {
        ack = message;
        return true;
      }
      acknowledge(now + 1, message.value(ARGUMENT), message.payload());
    }
    return false;
  }

  private boolean sentIn(long round) {
    return firstSentRound <= round && round <= lastSentRound && (round - firstSentRound) % 2 == 0;
  }

  void acknowledge(long round, long argument, MessageSet payload) {
    ackRound = round;
    ack = Message.of(ACK, payload, round, firstRound(), argument, informedRound);
  }

  /** The next round after {@code now} in which this node transmits. */
  long nextRound(long now) {
    return Math.min(after(now, ackRound), Math.min(after(now, stayRound), after(now, sendRound)));
  }

  private static long after(long now, long round) {
    return round > now ? round : Action.NEVER;
  }

  /** The message for the round that {@link #nextRound} gave. */
  Message transmit(long round) {
    if (round == ackRound) {
      return requireNonNull(ack);
    }
    if (round == stayRound) {
      return Message.of(STAY, round, firstRound());
    }
    firstSentRound = Math.min(firstSentRound, round);
    lastSentRound = round;
    return Message.of(kind(), content.payload(), round, firstRound(), argument(), hops);
  }
}
