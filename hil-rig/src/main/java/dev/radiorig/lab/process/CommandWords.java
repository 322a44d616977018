package dev.radiorig.lab.process;

import static java.util.stream.Collectors.joining;

import dev.radiorig.support.InputException;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A command as one string and as words, quoted as in a shell but without ever using one. */
public final class CommandWords {
  private CommandWords() {}

  /**
   * Splits at white space. Single quotes keep everything; in double quotes a backslash escapes a
   * quote or a backslash, and outside of quotes any character. On Windows, where it separates
   * folders, it escapes only a quote. Nothing is expanded.
   */
  public static List<String> split(String command) {
    return split(command, File.separatorChar == '\\');
  }

  static List<String> split(String command, boolean onWindows) {
    List<String> words = new ArrayList<>();
    StringBuilder word = null;
    char quote = 0;
    for (int i = 0; i < command.length(); i++) {
      char c = command.charAt(i);
      if (quote == 0 && Character.isWhitespace(c)) {
        Optional.ofNullable(word).map(String::valueOf).ifPresent(words::add);
        word = null;
        continue;
      }
      word = word == null ? new StringBuilder() : word;
      if (c == '\\'
          && i + 1 < command.length()
          && isEscaped(command.charAt(i + 1), quote, onWindows)) {
        word.append(command.charAt(++i));
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else {
        word.append(c);
      }
    }
    Optional.ofNullable(word).map(String::valueOf).ifPresent(words::add);
    if (quote != 0 || words.isEmpty()) {
      throw new InputException(
          quote == 0
              ? "the command is empty"
              : "the command " + command + " lacks a closing " + quote);
    }
    return words;
  }

  private static boolean isEscaped(char next, char quote, boolean onWindows) {
    return switch (quote) {
      case '\'' -> false;
      case '"' -> next == '"' || (next == '\\' && !onWindows);
      default -> next == '"' || next == '\'' || !onWindows;
    };
  }

  /** Words as a command that is safe to paste into a shell. */
  public static String join(List<String> words) {
    return words.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(joining(" "));
  }
}
