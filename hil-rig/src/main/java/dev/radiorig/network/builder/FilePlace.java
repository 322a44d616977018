package dev.radiorig.network.builder;

import dev.radiorig.input.InputFile;
import dev.radiorig.support.InputException;

/** The line of a file that is being read, which errors name. */
final class FilePlace {
  private final InputFile file;
  private long line;

  FilePlace(InputFile file) {
    this.file = file;
  }

  /** Line 0 stands for the whole file. */
  void moveTo(long currentLine) {
    line = currentLine;
  }

  long line() {
    return line;
  }

  InputException error(String problem) {
    return file.error(line, problem);
  }

  @Override
  public String toString() {
    return file.at(line);
  }
}
