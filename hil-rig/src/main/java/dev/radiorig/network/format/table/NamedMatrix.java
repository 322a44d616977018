package dev.radiorig.network.format.table;

import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.Weights;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table whose top row names the same nodes as one of its columns. That makes it a matrix, even if
 * it has other columns too or a cell is damaged.
 */
record NamedMatrix(Table table, Row top, int nameColumn) {
  /** The names may be in one of the first two columns, or in the last. */
  static Optional<NamedMatrix> find(Table table) {
    return table.sample().stream()
        .limit(MatrixLayout.TOP_WITHIN)
        .filter(
            top -> top.width() > 2 && !LinkColumns.isHeader(top) && !PositionReader.isHeader(top))
        .flatMap(
            top ->
                IntStream.of(0, 1, top.width() - 1, top.width())
                    .mapToObj(column -> new NamedMatrix(table, top, column)))
        .filter(NamedMatrix::fits)
        .findFirst();
  }

  private List<Row> rows() {
    return table.sampleAfter(top.line());
  }

  private Set<String> side() {
    return rows().stream()
        .map(row -> key(row.cell(nameColumn)))
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toSet());
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /**
   * Any row may repeat some numbers of a column, so those are names only before a column of sums.
   */
  private boolean fits() {
    Set<String> side = side();
    boolean hasSums = SummaryRows.isName(top.cell(top.width() - 1)) && !top.isNumeric(0, 1);
    long named =
        top.cells().stream()
            .map(Lines::trim)
            .filter(name -> (hasSums || !Numbers.isNumber(name)) && side.contains(key(name)))
            .distinct()
            .count();
    long rowsOfEntries =
        rows().stream()
            .filter(
                row ->
                    IntStream.range(0, row.width())
                            .filter(
                                column ->
                                    column != nameColumn && MatrixLayout.isEntry(row.cell(column)))
                            .count()
                        >= named)
            .count();
    return named >= 2
        && 2 * named > rows().size()
        && 2 * rowsOfEntries > rows().size()
        && (hasSums || top.cells().stream().filter(Numbers::isNumber).count() < named - 1);
  }

  /** The columns that are no node's: remarks, or sums. */
  List<Integer> otherColumns() {
    Set<String> side = side();
    return hasCorner()
        ? IntStream.range(0, top.width())
            .filter(
                column ->
                    column != nameColumn
                        && (isSum(column)
                            || (!side.contains(key(top.cell(column))) && isRemarks(column))))
            .boxed()
            .toList()
        : List.of();
  }

  /** Without one, the titles stand one place to the left of their columns. */
  private boolean hasCorner() {
    return !side().contains(key(top.cell(nameColumn)));
  }

  /** A node called "sum" has nothing where its row and its column meet. */
  private boolean isSum(int column) {
    return SummaryRows.isName(top.cell(column))
        && rows().stream()
            .noneMatch(
                row ->
                    row.cell(nameColumn).equalsIgnoreCase(top.cell(column))
                        && !Weights.isLink(row.cell(column)));
  }

  private boolean isRemarks(int column) {
    return rows().stream().noneMatch(row -> row.isNumeric(column, column + 1))
        && table.isWhole()
        && !rows().stream()
            .allMatch(row -> MatrixLayout.isEntry(row.cell(column)) && !row.cell(column).isEmpty());
  }

  /** The names first, and then only the nodes' columns. */
  Table plain() {
    List<Integer> others = otherColumns();
    if (nameColumn == 0 && others.isEmpty()) {
      return table;
    }
    return table.withColumns(
        IntStream.concat(
                IntStream.of(nameColumn),
                IntStream.range(0, top.width())
                    .filter(column -> column != nameColumn && !others.contains(column)))
            .boxed()
            .toList());
  }
}
