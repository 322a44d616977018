package dev.radiorig.benchmark;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.support.Hashing;

/** Transmits in one round of each period, for a number of rounds. */
final class Beacon implements NodeProgram {
  private final Action transmit;
  private final int period;
  private final long lastRound;
  private long next;
  private long now;

  Beacon(int name, int period, long lastRound) {
    transmit = Action.transmit(Message.of("beacon", name));
    this.period = period;
    this.lastRound = lastRound;
    next = firstRound(name, period);
  }

  static int firstRound(int name, int period) {
    return 1 + Math.floorMod(Hashing.combine(1, name), period);
  }

  @Override
  public Action start() {
    return onSilence(0);
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    return onSilence(elapsedRounds);
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    now += elapsedRounds;
    next += next <= now ? period : 0;
    if (now >= lastRound) {
      return Action.stop();
    }
    return next == now + 1 ? transmit : Action.listen(Math.min(lastRound, next - 1) - now);
  }

  @Override
  public MessageSet held() {
    return MessageSet.empty();
  }
}
