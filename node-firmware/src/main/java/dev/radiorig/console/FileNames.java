package dev.radiorig.console;

import dev.radiorig.support.InputException;
import java.io.File;
import java.nio.file.Path;
import picocli.CommandLine;

/**
 * Java spells file names in the locale's character set, and turns what that lacks into question
 * marks. It would then write to B??ro instead of Büro, so such a command is refused.
 */
final class FileNames {
  private static final char UNREADABLE = '\uFFFD';

  private static final String CHARACTER_SET = System.getProperty("sun.jnu.encoding", "UTF-8");
  private static final boolean IS_UTF_8 = CHARACTER_SET.equals("UTF-8");

  private FileNames() {}

  /** Converts an argument that names a file. */
  static Path path(String name) {
    try {
      requireReadable("the name " + name, name);
      if (!new File(name).isAbsolute()) {
        requireWorkingFolder();
      }
      return Path.of(name);
    } catch (InputException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  /** Checks the arguments that may name a file, and the run folder that is made without --out. */
  static void check(CommandLine.ParseResult command) {
    if (!IS_UTF_8) {
      command
          .originalArgs()
          .forEach(argument -> requireReadable("the argument " + argument, argument));
    }
    if ((command.commandSpec().findOption("--out") != null && !command.hasMatchedOption("--out"))
        || command.originalArgs().stream()
            .map(argument -> new File(argument.replaceFirst("^--[\\w-]+=", "")))
            .anyMatch(file -> !file.isAbsolute() && file.isFile())) {
      requireWorkingFolder();
    }
  }

  private static void requireWorkingFolder() {
    String folder = System.getProperty("user.dir");
    requireReadable("the name of the current folder, " + folder + ",", folder);
  }

  private static void requireReadable(String what, String text) {
    int last = text.lastIndexOf(UNREADABLE);
    if (last < 0) {
      return;
    }
    if (!IS_UTF_8) {
      throw new InputException(
          what
              + " cannot be read in the locale's character set, "
              + CHARACTER_SET
              + "; set LC_ALL to a UTF-8 locale that 'locale -a' lists, such as C.UTF-8");
    }
    // UTF-8 has the replacement character itself, so a name may really hold it.
    int end = (text + File.separator).indexOf(File.separator, last);
    if (!new File(text.substring(0, end)).exists()) {
      throw new InputException(
          what
              + " is not in UTF-8; rename it, or set LC_ALL to an installed locale of its character"
              + " set");
    }
  }
}
