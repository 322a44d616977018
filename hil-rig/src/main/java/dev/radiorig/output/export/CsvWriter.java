package dev.radiorig.output.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * CSV in which users' text stays text: a cell that a spreadsheet would run as a formula gets an
 * apostrophe in front.
 */
public final class CsvWriter {
  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  public CsvWriter(OutputStream stream) {
    out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
  }

  public void row(@Nullable Object... cells) throws IOException {
    line.setLength(0);
    for (int i = 0; i < cells.length; i++) {
      CSVFormat.RFC4180.print(
          cells[i] instanceof String text ? inert(text) : cells[i], line, i == 0);
    }
    out.append(line).append("\r\n");
  }

  private static String inert(String text) {
    String bare = text.stripLeading();
    return !bare.isEmpty() && ("=+-@".indexOf(bare.charAt(0)) >= 0 || text.charAt(0) < ' ')
        ? "'" + text
        : text;
  }

  public void flush() throws IOException {
    out.flush();
  }
}
