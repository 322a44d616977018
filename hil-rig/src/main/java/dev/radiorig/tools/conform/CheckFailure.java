package dev.radiorig.tools.conform;

import dev.radiorig.verdict.Check;

/** Ends a check that the device has not passed. */
final class CheckFailure extends RuntimeException {
  private final Check.Outcome outcome;

  private CheckFailure(Check.Outcome outcome, String message) {
    super(message, null, false, false);
    this.outcome = outcome;
  }

  static CheckFailure wrong(String what) {
    return new CheckFailure(Check.Outcome.FAILURE, what);
  }

  static CheckFailure skipped(String why) {
    return new CheckFailure(Check.Outcome.SKIPPED, why);
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw wrong(otherwise);
    }
  }

  Check.Outcome outcome() {
    return outcome;
  }
}
