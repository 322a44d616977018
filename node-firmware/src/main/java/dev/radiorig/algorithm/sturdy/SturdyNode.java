package dev.radiorig.algorithm.sturdy;

import dev.radiorig.algorithm.pieces.PacketLayout;
import dev.radiorig.algorithm.pieces.PieceExchange;
import dev.radiorig.algorithm.pieces.SlotCode;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.MessageStore;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SplitMix64;

/**
 * Exchanges pieces in the turns of its code. Time is cut into windows of the longest period, and
 * once the plan should have delivered, the node takes a turn by chance in every other window. That
 * breaks the collisions which wrong labels would repeat for ever. It stops when all that it hears
 * has agreed with it for long.
 */
final class SturdyNode implements NodeProgram {
  private final SlotCode code;
  private final SturdyParameters parameters;
  private final PacketLayout layout;
  private final PieceExchange exchange;
  private final SplitMix64 random;
  private boolean awake;

  /** The round that has just ended. */
  private long now;

  private long lastDifference;

  /** The round that was drawn for the latest window of chance. */
  private long chanceTurn = -1;

  SturdyNode(
      boolean coordinator,
      SlotCode code,
      SturdyParameters parameters,
      MessageStore store,
      SplitMix64 random) {
    this.code = code;
    this.parameters = parameters;
    this.random = random;
    layout = parameters.layout();
    exchange = new PieceExchange(layout, parameters.tableSize(), store);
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

  private void takeIn(Message packet, long round, long codeWord) {
    if (round < 1
        || round > parameters.lastRound()
        || codeWord < 2
        || codeWord >= 2L * parameters.longestPeriod()) {
      return;
    }
    if (!awake) {
      awake = true;
      now = round;
      lastDifference = round;
    }
    if (exchange.takeIn(packet, (int) codeWord, now)) {
      lastDifference = now;
    }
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
    long stopRound = stopRound();
    if (now >= stopRound) {
      return Action.stop();
    }
    long round = now + 1;
    long period = parameters.longestPeriod();
    long windowStart = round & -period;
    boolean byChance = round >= parameters.planEnd() && (round & period) != 0;
    if (byChance && chanceTurn < windowStart) {
      chanceTurn = windowStart + (random.nextLong() & (period - 1));
    }
    long turn = byChance ? chanceTurn : codedTurn();
    if (turn == round) {
      return transmit(round);
    }
    long nextRule =
        Math.min(
            windowStart + period,
            round < parameters.planEnd() ? parameters.planEnd() : Action.NEVER);
    return Action.listen(
        Math.min(Math.min(turn > round ? turn : Action.NEVER, nextRule) - 1, stopRound) - now);
  }

  /** A node that lacks a message gives the others time to find it by chance. */
  private long stopRound() {
    long quietSince =
        exchange.holdsAll() ? lastDifference : Math.max(lastDifference, 2L * parameters.planEnd());
    return Math.min(parameters.lastRound(), quietSince + parameters.quietRounds());
  }

  /** The next turn of its code, unless it has nothing to say and to ask for. */
  private long codedTurn() {
    boolean isContent =
        exchange.holdsAll() && now - lastDifference > 2L * parameters.longestPeriod();
    return isContent ? Action.NEVER : now + 1 + code.roundsBeforeTurn(now);
  }

  private Action transmit(long round) {
    long first =
        round < parameters.planEnd()
            ? ((long) code.residue() * parameters.k()) >> code.bits()
            : ((random.nextLong() >>> Integer.SIZE) * parameters.k()) >> Integer.SIZE;
    return Action.transmit(exchange.compose(round, code.word(), (int) first));
  }

  @Override
  public MessageSet held() {
    return exchange.held();
  }
}
