package dev.radiorig.verdict;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;

/**
 * One question about a run or a device, and its answer. A verdict is made of these, and junit.xml
 * lists them.
 *
 * @param output text that goes with it, whatever the outcome
 */
public record Check(String name, Outcome outcome, String message, String output) {
  private static final int PROBLEMS_SHOWN = 20;

  /** All but the first are named after their elements in junit.xml. */
  public enum Outcome {
    PASS,
    FAILURE,
    ERROR,
    SKIPPED
  }

  public Check(String name, Outcome outcome, String message) {
    this(name, outcome, message, "");
  }

  /** Fails if there is any culprit, and then describes the first few. */
  static <T> Check failingFor(String name, List<T> culprits, Function<T, String> describe) {
    int unnamed = culprits.size() - PROBLEMS_SHOWN;
    return new Check(
        name,
        culprits.isEmpty() ? Outcome.PASS : Outcome.FAILURE,
        culprits.stream().limit(PROBLEMS_SHOWN).map(describe).collect(joining("; "))
            + (unnamed > 0 ? "; and " + unnamed + " more" : ""));
  }

  public static long count(List<Check> checks, Outcome outcome) {
    return checks.stream().filter(check -> check.outcome == outcome).count();
  }

  public Check withMessage(String text) {
    return new Check(name, outcome, text, output);
  }

  public Check withOutput(String text) {
    return new Check(name, outcome, message, text);
  }
}
