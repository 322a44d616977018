package dev.radiorig.tools.conform;

import dev.radiorig.verdict.Check;
import java.util.List;
import java.util.stream.Stream;

/** Ends a check that the device has not passed. */
final class CheckFailure extends RuntimeException {
  private final Check.Outcome outcome;
  private final List<String> evidence;
  private final List<String> command;

  private CheckFailure(
      Check.Outcome outcome, String message, List<String> evidence, List<String> command) {
    super(message, null, false, false);
    this.outcome = outcome;
    this.evidence = evidence;
    this.command = command;
  }

  static CheckFailure wrong(String what) {
    return new CheckFailure(Check.Outcome.FAILURE, what, List.of(), List.of());
  }

  static CheckFailure skipped(String why) {
    return new CheckFailure(Check.Outcome.SKIPPED, why, List.of(), List.of());
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw wrong(otherwise);
    }
  }

  /** The same, said of a circumstance such as "a text of 257 bytes". */
  CheckFailure with(String circumstance) {
    return new CheckFailure(
        outcome, "with " + circumstance + ", " + getMessage(), evidence, command);
  }

  CheckFailure withEvidence(List<String> lines) {
    return new CheckFailure(
        outcome,
        String.valueOf(getMessage()),
        Stream.concat(evidence.stream(), lines.stream()).toList(),
        command);
  }

  /** With the words of a command that shows it better than the check does. */
  CheckFailure shownBy(List<String> words) {
    return new CheckFailure(outcome, String.valueOf(getMessage()), evidence, words);
  }

  Check.Outcome outcome() {
    return outcome;
  }

  List<String> evidence() {
    return evidence;
  }

  List<String> command() {
    return command;
  }
}
