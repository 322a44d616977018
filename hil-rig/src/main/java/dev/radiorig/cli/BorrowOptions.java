package dev.radiorig.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Labels and advice for an algorithm that has no labeler of its own. */
final class BorrowOptions {
  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description =
          "Borrow this algorithm's labeler. An algorithm that has none gets empty labels.")
  @Nullable String scheme;

  @Option(
      names = "--advice",
      split = ",",
      paramLabel = "N",
      description = "Numbers that every node gets beside its label.")
  @Nullable List<Long> advice;
}
