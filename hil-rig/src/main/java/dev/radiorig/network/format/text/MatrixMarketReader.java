package dev.radiorig.network.format.text;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Limits;
import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.network.builder.Weights;
import dev.radiorig.support.Text;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Matrix Market, as coordinates or as a dense array. Nodes are numbered from 1, and an entry of 0
 * is no link.
 */
public final class MatrixMarketReader {
  private final TopologyBuilder builder;
  private final Weights weights;
  private boolean dense;
  private boolean general;
  private boolean skew;
  private long size = -1;
  private long promised;
  private long entries;
  private long row = 1;
  private long column = 1;

  private MatrixMarketReader(TopologyBuilder builder) {
    this.builder = builder;
    weights = new Weights(builder);
  }

  public static boolean recognises(FileStart start) {
    return start.startsWith("(?i)%+MatrixMarket");
  }

  public static void read(TopologyBuilder builder) {
    MatrixMarketReader reader = new MatrixMarketReader(builder);
    Lines.forEach(builder.file(), reader::line);
    if (reader.entries != reader.promised) {
      throw builder.error(
          "expected "
              + Text.number(reader.promised)
              + " entries as the size line says, found "
              + Text.number(reader.entries));
    }
    reader.weights.finish();
  }

  private void line(long number, String text) {
    builder.at(number);
    String banner = text.startsWith("%") ? text.toLowerCase(Locale.ROOT) : "";
    if (banner.matches("%+matrixmarket.*")) {
      dense = banner.contains("array");
      general = banner.contains("general");
      skew = banner.contains("skew");
    } else if (banner.isEmpty() && size < 0) {
      sizeLine(new Row(number, Lines.words(text)));
    } else if (banner.isEmpty()) {
      entries++;
      entry(new Row(number, Lines.words(text)));
    }
  }

  private void sizeLine(Row sizes) {
    if (!sizes.isNumeric(0, dense ? 2 : 3)) {
      throw builder.error(
          "expected the numbers of rows, columns and entries; without that line, give --format"
              + " edges");
    }
    size = (long) Numbers.parse(sizes.cell(0));
    if (size != (long) Numbers.parse(sizes.cell(1))) {
      throw builder.error(
          "expected a square matrix, found " + sizes.cell(0) + " by " + sizes.cell(1));
    }
    Limits.checkSize(
        builder.file().at(sizes.line()),
        (double) size,
        dense ? 0 : Numbers.parse(sizes.cell(2)) / 2);
    promised =
        !dense
            ? (long) Numbers.parse(sizes.cell(2))
            : general ? size * size : size * (skew ? size - 1 : size + 1) / 2;
    row = skew ? 2 : 1;
    builder.numberedNodes((double) size, 1);
    if (general) {
      builder.matrix();
    }
  }

  private void entry(Row entry) {
    int firstValue = dense ? 0 : 2;
    if (!entry.isNumeric(0, Math.max(firstValue, entry.width()))) {
      throw builder.error(dense ? "expected a number" : "expected a row and a column");
    }
    boolean zero =
        entry.width() > firstValue
            && IntStream.range(firstValue, entry.width())
                .allMatch(i -> Numbers.parse(entry.cell(i)) == 0);
    String from = DimacsReader.numbered(builder, dense ? Long.toString(row) : entry.cell(0), size);
    String to = DimacsReader.numbered(builder, dense ? Long.toString(column) : entry.cell(1), size);
    if (zero) {
      builder.count(dense ? 0 : 1, "zero", "left out");
    } else if (entry.width() == firstValue) {
      builder.link(from, to);
    } else {
      weights.add(from, to, entry.cell(firstValue));
      if (!general && builder.options().hasThreshold()) {
        weights.add(to, from, entry.cell(firstValue));
      }
    }
    if (++row > size) {
      column++;
      row = general ? 1 : column + (skew ? 1 : 0);
    }
  }
}
