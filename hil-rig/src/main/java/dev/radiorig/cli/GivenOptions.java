package dev.radiorig.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The options of a command line, for a command that repeats a part of its work. */
final class GivenOptions {
  private GivenOptions() {}

  /** The options whose names pass a test, each followed by its value. */
  static List<String> of(CommandLine.Model.CommandSpec command, Predicate<String> wanted) {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
      if (!wanted.test(option.longestName())) {
        continue;
      }
      if (option.arity().max() == 0) {
        words.add(option.longestName());
      } else {
        option
            .originalStringValues()
            .forEach(value -> words.addAll(List.of(option.longestName(), value)));
      }
    }
    return words;
  }
}
