package dev.radiorig.algorithm.piecemeal;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.MessageStore;
import dev.radiorig.node.NodeProgram;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * In each of its turns a node says which messages it holds, and adds as many as fit of those that
 * most of its neighbours lack. What is lost shows in their next bitmaps, and is sent again.
 */
final class PiecemealNode implements NodeProgram {
  /** How often a node says that it holds all, before it may fall silent. */
  private static final int ANNOUNCEMENTS = 2;

  private static final class Neighbour {
    final SlotCode code;
    BitSet reported = new BitSet();

    /** What it reported, and all that this node has sent since. */
    BitSet hoped = new BitSet();

    boolean isComplete;
    long heardAt;

    Neighbour(SlotCode code) {
      this.code = code;
    }
  }

  private final SlotCode code;
  private final PiecemealParameters parameters;
  private final MessageStore store;
  private final BitSet held = new BitSet();
  private final Map<SlotCode, Neighbour> byCode = new HashMap<>();
  private final List<Neighbour> neighbours = new ArrayList<>();
  private boolean awake;

  /** The round that has just ended, but for a multiple of the longest period. */
  private long now;

  private long wokeAt;
  private int announced;

  PiecemealNode(
      boolean coordinator, SlotCode code, PiecemealParameters parameters, MessageStore store) {
    this.code = code;
    this.parameters = parameters;
    this.store = store;
    awake = coordinator;
  }

  @Override
  public Action start() {
    store
        .ownId()
        .ifPresent(
            id -> {
              if (id >= parameters.k() || !parameters.fits(id, store.bytes(id).length)) {
                throw new IllegalArgumentException(
                    "the labels were made for fewer sources or shorter messages; label the network"
                        + " again");
              }
              held.set(id);
            });
    return next();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    now += elapsedRounds;
    Packet packet = Packet.heard(parameters, message.data());
    packet
        .header()
        .ifPresent(
            header -> {
              note(header);
              packet.unpack(held, store);
            });
    return next();
  }

  private void note(Packet.Header header) {
    if (!awake) {
      awake = true;
      now = header.round();
      wokeAt = now;
    }
    Neighbour sender = byCode.get(header.sender());
    if (sender == null) {
      sender = new Neighbour(header.sender());
      byCode.put(sender.code, sender);
      neighbours.add(sender);
    }
    sender.reported = header.held();
    sender.hoped = (BitSet) header.held().clone();
    sender.isComplete = header.held().nextClearBit(0) == parameters.k();
    sender.heardAt = now;
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    now += elapsedRounds;
    return next();
  }

  private Action next() {
    if (!awake) {
      return Action.listen();
    }
    long left = announced < ANNOUNCEMENTS ? Action.NEVER : stopRound() - now;
    if (left <= 0) {
      return Action.stop();
    }
    long wait = code.roundsBeforeTurn(now);
    if (wait == 0) {
      return takeTurn();
    }
    wait = Math.min(wait, roundsBeforeIdleTurn());
    return wait == 0 ? Action.sleep(1) : Action.listen(Math.min(wait, left));
  }

  /**
   * When it has given unknown neighbours time to speak up, and given up on those that lack
   * something and have fallen silent.
   */
  private long stopRound() {
    long round = wokeAt + (long) parameters.patience() * parameters.longestPeriod();
    for (Neighbour neighbour : neighbours) {
      if (!neighbour.isComplete) {
        round =
            Math.max(round, neighbour.heardAt + parameters.patience() * neighbour.code.period());
      }
    }
    return round;
  }

  /** Where it and a neighbour both hold all, that neighbour's turns cannot bring news. */
  private long roundsBeforeIdleTurn() {
    long rounds = Action.NEVER;
    if (holdsAll()) {
      for (Neighbour neighbour : neighbours) {
        if (neighbour.isComplete) {
          rounds = Math.min(rounds, neighbour.code.roundsBeforeTurn(now));
        }
      }
    }
    return rounds;
  }

  private boolean holdsAll() {
    return store.held().size() == parameters.k();
  }

  private Action takeTurn() {
    LackCounts demand = demand();
    if (demand.isEmpty()) {
      neighbours.forEach(neighbour -> neighbour.hoped = (BitSet) neighbour.reported.clone());
      demand = demand();
    }
    Packet packet = Packet.begin(parameters, now + 1, code, held);
    fill(packet, demand);
    if (!packet.hasMessages()
        && announced == ANNOUNCEMENTS
        && now - wokeAt >= parameters.patience() * code.period()) {
      return Action.sleep(1);
    }
    if (holdsAll() && announced < ANNOUNCEMENTS) {
      announced++;
    }
    return Action.transmit(packet.toMessage());
  }

  private LackCounts demand() {
    LackCounts demand = new LackCounts();
    neighbours.forEach(neighbour -> demand.count(held, neighbour.hoped));
    return demand;
  }

  /**
   * Adds messages until one does not fit. Ties begin at a place of its own, so that neighbours send
   * different ones.
   */
  private void fill(Packet packet, LackCounts demand) {
    int first = (int) (((long) code.residue() * parameters.k()) >> code.bits());
    while (!demand.isEmpty()) {
      BitSet tied = demand.takeHighest();
      while (!tied.isEmpty()) {
        int id = tied.nextSetBit(tied.length() > first ? first : 0);
        if (!packet.add(id, store.bytes(id))) {
          return;
        }
        tied.clear(id);
        neighbours.forEach(neighbour -> neighbour.hoped.set(id));
      }
    }
  }

  @Override
  public MessageSet held() {
    return store.held();
  }
}
