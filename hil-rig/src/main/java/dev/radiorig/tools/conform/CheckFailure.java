package dev.radiorig.tools.conform;

import dev.radiorig.output.export.JunitSuite;

/** Ends a check that the device has not passed. */
final class CheckFailure extends RuntimeException {
  private final JunitSuite.Outcome outcome;

  private CheckFailure(JunitSuite.Outcome outcome, String message) {
    super(message, null, false, false);
    this.outcome = outcome;
  }

  static CheckFailure wrong(String what) {
    return new CheckFailure(JunitSuite.Outcome.FAILURE, what);
  }

  static CheckFailure skipped(String why) {
    return new CheckFailure(JunitSuite.Outcome.SKIPPED, why);
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw wrong(otherwise);
    }
  }

  JunitSuite.Outcome outcome() {
    return outcome;
  }
}
