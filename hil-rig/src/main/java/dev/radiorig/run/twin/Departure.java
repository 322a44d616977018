package dev.radiorig.run.twin;

import dev.radiorig.node.Action;
import dev.radiorig.runtime.Steps;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.Divergence;

/** The first thing that a device did wrong, before it has a name and a node. */
public record Departure(long round, String expected, String actual) {
  /** In words that follow the device's name. */
  public String describe() {
    return Divergence.describe(round, expected, actual);
  }

  /** Two actions for one round, which differ in more than how long they wait. */
  static Departure of(long round, Action expected, Action actual) {
    String wanted = describe(expected);
    return new Departure(
        round,
        wanted,
        describe(actual) + (wanted.equals(describe(actual)) ? " of other content" : ""));
  }

  static String describe(Action action) {
    return switch (action.verb()) {
      case TRANSMIT -> "transmit " + Text.excerpt(Steps.sent(action).orElseThrow().toString(), 160);
      case LISTEN -> "listen";
      case SLEEP -> "sleep";
      case STOP -> "stop";
    };
  }
}
