package dev.radiorig.network.format.text;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Limits;
import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.util.Locale;

/** DIMACS: a {@code p} line, then {@code e} or {@code a} lines. Nodes are numbered from 1. */
public final class DimacsReader {
  private final TopologyBuilder builder;
  private long size = -1;
  private long promised;
  private long found;

  private DimacsReader(TopologyBuilder builder) {
    this.builder = builder;
  }

  public static boolean recognises(FileStart start) {
    return start.startsWith("[cp]\\s") && start.contains("(?m)^\\h*p\\s+\\w+\\s+\\d+\\s+\\d+\\s*$");
  }

  public static void read(TopologyBuilder builder) {
    DimacsReader reader = new DimacsReader(builder);
    Lines.forEach(
        builder.file(), (number, text) -> reader.line(new Row(number, Lines.words(text))));
    builder.notes().compareCount("the p line", reader.promised, reader.found);
  }

  private void line(Row row) {
    builder.at(row.line());
    switch (row.cell(0).toLowerCase(Locale.ROOT)) {
      case "p" -> problem(row);
      case "e" -> link(row.cell(1), row.cell(2));
      case "a" -> {
        builder.directed();
        link(row.cell(1), row.cell(2));
      }
      default -> {
        // The PACE challenges leave out the e.
        if (row.isNumeric(0, 1)) {
          link(row.cell(0), row.cell(1));
        } else if (!row.cell(0).matches("(?i)[c%#].*|[nvdx]")) {
          throw builder.error("expected a line that starts with c, p, e or a");
        }
      }
    }
  }

  private void problem(Row row) {
    if (!row.isNumeric(2, 4)) {
      throw builder.error("expected 'p edge NODES LINKS'");
    }
    size = (long) Numbers.parse(row.cell(2));
    promised = (long) Numbers.parse(row.cell(3));
    found = 0;
    Limits.checkSize(builder.file().at(row.line()), (double) size, promised / 2.0);
    builder.beginGraph();
    builder.numberedNodes((double) size, 1);
  }

  private void link(String a, String b) {
    if (size < 0) {
      throw builder.error("expected 'p edge NODES LINKS' before the first link");
    }
    found++;
    builder.link(numbered(builder, a, size), numbered(builder, b, size));
  }

  /** The name of a node that is given by a number from 1 to a size. */
  static String numbered(TopologyBuilder builder, String text, long size) {
    long number = Numbers.isWhole(text) ? Long.parseLong(text) : 0;
    if (number < 1 || number > size) {
      throw builder.error(
          "expected a node from 1 to " + size + ", found '" + Text.excerpt(text, 40) + "'");
    }
    return Long.toString(number);
  }
}
