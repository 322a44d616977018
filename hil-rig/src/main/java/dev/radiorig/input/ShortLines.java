package dev.radiorig.input;

import dev.radiorig.support.Text;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Passes text on, but refuses a line too long to keep in memory. */
final class ShortLines extends FilterReader {
  private final InputFile file;
  private long line = 1;
  private int length;

  ShortLines(InputFile file, Reader text) {
    super(text);
    this.file = file;
  }

  @Override
  public int read(char[] buffer, int offset, int capacity) throws IOException {
    int count = super.read(buffer, offset, capacity);
    for (int i = offset; i < offset + count; i++) {
      line += buffer[i] == '\n' ? 1 : 0;
      length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
    }
    if (length > Limits.LINE_CHARS) {
      throw file.error(
          line,
          "the line is longer than the limit of " + Text.count(Limits.LINE_CHARS, "character"));
    }
    return count;
  }
}
