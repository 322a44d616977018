package dev.radiorig.run.twin;

import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.Action;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.support.Text;
import java.util.Optional;

/**
 * A model that gets a device's input, and judges what the device does in each round.
 *
 * <p>The two may cut up their listening and sleeping differently, so the model keeps its own time:
 * it is called when its own wait runs out, whether or not the device was asked in that round.
 */
final class Twin {
  private final NodeModel model;
  private final SourceTable table;
  private Action expected = Action.listen();
  private int held;

  /** The round at whose end the model is called if it hears nothing. It starts in round 0. */
  private long wakeRound;

  Twin(NodeModel model, SourceTable table) {
    this.model = model;
    this.table = table;
  }

  /** Checks the device's answer at the end of a round that it has {@link #waitedThrough}. */
  Optional<Departure> check(long round, Reception heard, RemoteNodes.Answer actual) {
    if (!heard.equals(Reception.SILENCE) || wakeRound == round) {
      step(round, heard);
    }
    boolean waitAlike = Steps.waits(expected) && expected.verb() == actual.action().verb();
    if (!waitAlike && !expected.equals(actual.action())) {
      return Optional.of(Departure.of(round + 1, expected, actual.action(), table));
    }
    return held == actual.held()
        ? Optional.empty()
        : Optional.of(
            new Departure(
                round,
                "holding " + Text.count(held, "source message"),
                "holding " + Text.number(actual.held())));
  }

  /** Checks that the model too does nothing but wait so, up to and including a round. */
  Optional<Departure> waitedThrough(long lastRound, Action wait) {
    while (wakeRound < lastRound) {
      long round = wakeRound;
      step(round, Reception.SILENCE);
      if (expected.verb() != wait.verb()) {
        return Optional.of(Departure.of(round + 1, expected, wait, table));
      }
    }
    return Optional.empty();
  }

  /** Checks what the device reported at the end. */
  Optional<Departure> checkHolding(long round, MessageSet reported) {
    MessageSet wanted = model.holding();
    return wanted.equals(reported)
        ? Optional.empty()
        : Optional.of(
            new Departure(round, "to collect " + wanted, reported.toString())
                .naming(table.open(wanted), table.open(reported)));
  }

  private void step(long round, Reception heard) {
    RemoteNodes.Answer answer = model.step(round, heard);
    expected = answer.action();
    held = answer.held();
    wakeRound = Steps.nextCall(round, expected);
  }
}
