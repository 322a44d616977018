package dev.radiorig.algorithm.piecemeal;

import dev.radiorig.algorithm.pieces.Neighbour;
import dev.radiorig.algorithm.pieces.PacketLayout;
import dev.radiorig.algorithm.pieces.PieceExchange;
import dev.radiorig.algorithm.pieces.SlotCode;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.MessageStore;
import dev.radiorig.node.NodeProgram;

/**
 * Exchanges pieces in the turns of its code, and stops once no neighbour that it still hears lacks
 * anything.
 */
final class PiecemealNode implements NodeProgram {
  /** How often a node says that it holds all, before it may fall silent. */
  private static final int ANNOUNCEMENTS = 2;

  private final SlotCode code;
  private final PiecemealParameters parameters;
  private final PacketLayout layout;
  private final PieceExchange exchange;
  private boolean awake;

  /** The round that has just ended, but for a multiple of the longest period. */
  private long now;

  private long wokeAt;
  private int announced;

  PiecemealNode(
      boolean coordinator, SlotCode code, PiecemealParameters parameters, MessageStore store) {
    this.code = code;
    this.parameters = parameters;
    layout = parameters.layout();
    exchange = new PieceExchange(layout, Integer.MAX_VALUE, store);
    awake = coordinator;
  }

  @Override
  public Action start() {
    exchange.start();
    return next();
  }

  @Override
  public Action onHeard(long elapsedRounds, Message packet) {
    now += elapsedRounds;
    if (layout.admits(packet)) {
      takeIn(packet, layout.roundOf(packet), layout.codeOf(packet));
    }
    return next();
  }

  private void takeIn(Message packet, long round, long codeBits) {
    if (round >= parameters.longestPeriod()
        || codeBits < 1
        || codeBits > Integer.numberOfTrailingZeros(parameters.longestPeriod())) {
      return;
    }
    if (!awake) {
      awake = true;
      now = round;
      wokeAt = now;
    }
    int period = 1 << codeBits;
    exchange.takeIn(packet, period | ((int) round & (period - 1)), now);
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
    for (int i = 0; i < exchange.neighbourCount(); i++) {
      Neighbour neighbour = exchange.neighbour(i);
      if (!neighbour.isComplete()) {
        round =
            Math.max(
                round, neighbour.heardAt() + parameters.patience() * neighbour.code().period());
      }
    }
    return round;
  }

  /** Where it and a neighbour both hold all, that neighbour's turns cannot bring news. */
  private long roundsBeforeIdleTurn() {
    long rounds = Action.NEVER;
    for (int i = 0; exchange.holdsAll() && i < exchange.neighbourCount(); i++) {
      Neighbour neighbour = exchange.neighbour(i);
      if (neighbour.isComplete()) {
        rounds = Math.min(rounds, neighbour.code().roundsBeforeTurn(now));
      }
    }
    return rounds;
  }

  private Action takeTurn() {
    int first = (int) (((long) code.residue() * parameters.k()) >> code.bits());
    Message packet = exchange.compose((now + 1) % parameters.longestPeriod(), code.bits(), first);
    if (packet.dataLength() == layout.headerBytes()
        && announced == ANNOUNCEMENTS
        && now - wokeAt >= parameters.patience() * code.period()) {
      return Action.sleep(1);
    }
    if (exchange.holdsAll() && announced < ANNOUNCEMENTS) {
      announced++;
    }
    return Action.transmit(packet);
  }

  @Override
  public MessageSet held() {
    return exchange.held();
  }
}
