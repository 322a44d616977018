package dev.radiorig.cli;

import static java.util.Objects.requireNonNull;

import dev.radiorig.support.AtomicFiles;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine.Option;

/** Files that the user asks for by name. None is overwritten without {@code --force}. */
final class OutputFiles {
  @Option(names = "--force", description = "Replace a file that exists.")
  private boolean force;

  void requireWritable(Path file) {
    if (file.toString().equals("-")) {
      throw new InputException("- stands only for standard input; name a file to write");
    }
    if (Files.exists(file) && !(force && Files.isRegularFile(file))) {
      throw new InputException(
          file
              + (Files.isRegularFile(file)
                  ? " exists already; --force replaces it"
                  : " is not a regular file"));
    }
  }

  /** A file that holds just this already is no obstacle. */
  void writeUnlessSame(Path file, byte[] content) {
    try {
      if (Files.isRegularFile(file)
          && Files.size(file) == content.length
          && Arrays.equals(Files.readAllBytes(file), content)) {
        return;
      }
    } catch (IOException unreadable) {
      // Then it counts as another.
    }
    write(file, out -> out.write(content));
  }

  void write(Path file, AtomicFiles.Content content) {
    requireWritable(file);
    try {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      AtomicFiles.replace(file, content);
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + Causes.of(e), e);
    }
  }
}
