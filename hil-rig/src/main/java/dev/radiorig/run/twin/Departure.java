package dev.radiorig.run.twin;

import dev.radiorig.node.Action;
import dev.radiorig.support.Text;

/** The first thing that a device did wrong, before it has a name and a node. */
record Departure(long round, String expected, String actual) {
  /** Two actions for one round, which differ in more than how long they listen. */
  static Departure of(long round, Action expected, Action actual) {
    String wanted = describe(expected);
    return new Departure(
        round,
        wanted,
        describe(actual) + (wanted.equals(describe(actual)) ? " of other content" : ""));
  }

  static String describe(Action action) {
    if (action instanceof Action.Transmit transmit) {
      return "transmit " + Text.excerpt(transmit.message().toString(), 160);
    }
    return action instanceof Action.Listen ? "listen" : "stop";
  }
}
