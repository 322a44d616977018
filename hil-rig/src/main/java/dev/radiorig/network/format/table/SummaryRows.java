package dev.radiorig.network.format.table;

import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The sums and means that spreadsheets put below a table. They are left out, with a notice. */
final class SummaryRows {
  private static final Pattern NAME =
      Pattern.compile("(?i)((grand |sub)?totals?|sum(me)?|gesamt|mean|average|avg|mittelwert):?");

  private SummaryRows() {}

  static boolean isName(String cell) {
    // The test of the first character saves time in a file of millions of numbers.
    return !cell.isEmpty() && cell.charAt(0) > '9' && NAME.matcher(cell).matches();
  }

  /** The table without the rows that start with a summary's name and pass a test. */
  static Table leaveOut(TopologyBuilder builder, Table table, Predicate<Row> isSummary) {
    return leaveOut(builder, table, 0, isSummary);
  }

  private static Table leaveOut(
      TopologyBuilder builder, Table table, int nameColumn, Predicate<Row> isSummary) {
    return table.without(
        row -> {
          boolean summary = isName(row.cell(nameColumn)) && isSummary.test(row);
          if (summary) {
            builder.remark(
                "the row '" + row.cell(nameColumn) + "' is taken for a summary and left out");
          }
          return summary;
        });
  }

  /**
   * In a table of links, a node may be called "sum". So a summary must also be unlike the first
   * link: it lacks an end, or has a word where that has a number, or a number where that has a
   * word.
   */
  static Table belowLinks(TopologyBuilder builder, Table table, long above, LinkColumns ends) {
    Optional<Row> found =
        table.sampleAfter(above).stream().filter(row -> row.width() > 1).findFirst();
    if (found.isEmpty() || isName(found.get().cell(0))) {
      return table;
    }
    Row first = found.get();
    Table rest =
        leaveOut(
            builder,
            table,
            row ->
                row.line() > first.line()
                    && (first.isNumeric(0, 1)
                        || IntStream.of(ends.source(), ends.target())
                            .anyMatch(
                                end ->
                                    row.cell(end).isEmpty()
                                        || (row.isNumeric(end, end + 1)
                                            && !first.isNumeric(end, end + 1)))));
    return ends.source() == 0
        ? rest
        : leaveOut(builder, rest, ends.source(), row -> row.cell(ends.target()).isEmpty());
  }
}
