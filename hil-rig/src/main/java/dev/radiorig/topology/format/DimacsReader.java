package dev.radiorig.topology.format;

import dev.radiorig.input.Limits;
import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.support.Text;
import java.util.Locale;

/** DIMACS: a {@code p} line, then {@code e} or {@code a} lines. Nodes are numbered from 1. */
final class DimacsReader {
  private final Draft draft;
  private long size = -1;
  private long promised;
  private long found;

  private DimacsReader(Draft draft) {
    this.draft = draft;
  }

  static void read(Draft draft) {
    DimacsReader reader = new DimacsReader(draft);
    Lines.forEach(draft.file(), (number, text) -> reader.line(new Row(number, Lines.words(text))));
    draft.oddities().compareCount("the p line", reader.promised, reader.found);
  }

  private void line(Row row) {
    draft.at(row.line());
    switch (row.cell(0).toLowerCase(Locale.ROOT)) {
      case "p" -> problem(row);
      case "e" -> link(row.cell(1), row.cell(2));
      case "a" -> {
        draft.directed();
        link(row.cell(1), row.cell(2));
      }
      default -> {
        // The PACE challenges leave out the e.
        if (row.isNumeric(0, 1)) {
          link(row.cell(0), row.cell(1));
        } else if (!row.cell(0).matches("(?i)[c%#].*|[nvdx]")) {
          throw draft.error("expected a line that starts with c, p, e or a");
        }
      }
    }
  }

  private void problem(Row row) {
    if (!row.isNumeric(2, 4)) {
      throw draft.error("expected 'p edge NODES LINKS'");
    }
    size = (long) Numbers.parse(row.cell(2));
    promised = (long) Numbers.parse(row.cell(3));
    found = 0;
    Limits.checkSize(draft.file().at(row.line()), (double) size, promised / 2.0);
    draft.beginGraph();
    draft.numberedNodes((double) size, 1);
  }

  private void link(String a, String b) {
    if (size < 0) {
      throw draft.error("expected 'p edge NODES LINKS' before the first link");
    }
    found++;
    draft.link(numbered(draft, a, size), numbered(draft, b, size));
  }

  /** The name of a node that is given by a number from 1 to a size. */
  static String numbered(Draft draft, String text, long size) {
    long number = Numbers.isWhole(text) ? Long.parseLong(text) : 0;
    if (number < 1 || number > size) {
      throw draft.error(
          "expected a node from 1 to " + size + ", found '" + Text.excerpt(text, 40) + "'");
    }
    return Long.toString(number);
  }
}
