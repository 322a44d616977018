package dev.radiorig.topology.format;

import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Decides what a table holds, from the user's word, its header, or its shape. */
final class TableReader {
  /** What spreadsheets call the sums and means below a table. */
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand |sub)?totals?|sum(me)?|gesamt|mean|average|avg|mittelwert):?");

  private TableReader() {}

  static void read(Draft draft, Format format) {
    Table table = new Table(draft.file());
    if (table.sample().isEmpty()) {
      throw draft.error("the file holds no rows");
    }
    switch (format == Format.CSV ? decide(draft, table) : format) {
      case K7 -> MeasurementReader.read(draft, table);
      case POSITIONS -> PositionReader.read(draft, table);
      case MATRIX -> MatrixReader.read(draft, table);
      case ADJLIST -> readAdjacencyLists(draft, table);
      default -> EdgeListReader.read(draft, table, format == Format.EDGES);
    }
  }

  private static Format decide(Draft draft, Table table) {
    if (table.findHeader(MeasurementReader::isHeader).isPresent()) {
      return Format.K7;
    }
    if (MatrixReader.recognises(table, draft.options().range() != null)) {
      return Format.MATRIX;
    }
    if (table.findHeader(EdgeListReader::isHeader).isPresent()) {
      return Format.EDGES;
    }
    return draft.options().range() != null || PositionReader.header(table).isPresent()
        ? Format.POSITIONS
        : Format.EDGES;
  }

  /** Refuses what can only be a fragment of some other notation, such as "[(0" or "{}". */
  static String nodeName(Draft draft, String cell) {
    int open = 0;
    for (int i = 0; i < cell.length(); i++) {
      open += "([".indexOf(cell.charAt(i)) >= 0 ? 1 : ")]".indexOf(cell.charAt(i)) >= 0 ? -1 : 0;
    }
    if (open != 0 || cell.startsWith("{")) {
      throw draft.error(
          "expected a node's name, found '"
              + Text.excerpt(cell, 40)
              + "'; write one link to a line, as two names");
    }
    return cell;
  }

  /** Whether a row is a total or a mean, which the notice then mentions. */
  static boolean leavesOutSummary(Draft draft, Row row) {
    boolean summary = SUMMARY.matcher(row.cell(0)).matches();
    if (summary) {
      draft.oddities().remark("the row '" + row.cell(0) + "' is taken for a summary and left out");
    }
    return summary;
  }

  /** Tells of the lines above a header, lest one of them was meant as data. */
  static void countTitle(Draft draft, Table table, Row header) {
    draft
        .oddities()
        .count(table.sample().indexOf(header), "line", "above the header taken for a title");
  }

  private static void readAdjacencyLists(Draft draft, Table table) {
    table.forEachAfter(
        0,
        row -> {
          draft.at(row.line());
          String node = nodeName(draft, row.cell(0).replaceFirst(":$", ""));
          draft.node(node);
          for (int column = 1; column < row.width(); column++) {
            List<String> words = Lines.words(row.cell(column));
            for (String neighbour :
                words.stream().allMatch(Numbers::isWhole)
                    ? words
                    : List.of(nodeName(draft, row.cell(column)))) {
              draft.node(neighbour);
              draft.link(node, neighbour);
            }
          }
        });
  }

  /**
   * For a table without a known header: the last line of whatever stands above its data, or 0.
   *
   * @param isData true of every row of data, and of no title or header
   */
  static long lineAboveData(Draft draft, Table table, Predicate<Row> isData) {
    List<Row> sample = table.sample();
    List<Row> above = sample.stream().takeWhile(isData.negate()).toList();
    if (above.isEmpty()
        || above.size() > 5
        || above.size() == sample.size()
        || !sample.stream().skip(above.size()).allMatch(isData)) {
      return 0;
    }
    draft.oddities().count(above.size(), "line", "above the data taken for a heading");
    return above.get(above.size() - 1).line();
  }
}
