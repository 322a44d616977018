package dev.radiorig.network.format.table;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.network.builder.Weights;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A matrix of links, measurements or distances, with or without names along its top and side. A
 * number other than 0, TRUE or x is an entry.
 */
public final class MatrixReader {
  /** No table of positions is wider: a name, x, y and z. */
  private static final int POSITION_COLUMNS = 4;

  private final TopologyBuilder builder;
  private final MatrixLayout layout;
  private final Weights weights;

  private final List<String> names;

  private int rows;
  private long entries;
  private boolean entriesDiffer;
  private String lastEntry = "";

  private MatrixReader(TopologyBuilder builder, MatrixLayout layout) {
    this.builder = builder;
    this.layout = layout;
    weights = new Weights(builder);
    names = layout.names();
  }

  /** A few positions can look like a matrix without names, so beside a range it must show more. */
  static boolean recognises(Table all, boolean hasRange) {
    Table table = all.without(summaryRows(all));
    return NamedMatrix.find(all).isPresent()
        || MatrixLayout.of(table, false)
            .filter(
                layout ->
                    !hasRange
                        || layout.side() == MatrixLayout.Side.NAMES
                        || holdsDistances(table, layout))
            .isPresent();
  }

  private static boolean holdsDistances(Table table, MatrixLayout layout) {
    List<Row> rows = table.sampleAfter(layout.above());
    int skip = layout.firstColumn();
    return rows.size() > 2
        && IntStream.range(0, rows.size())
            .allMatch(
                a ->
                    !Weights.isLink(rows.get(a).cell(skip + a))
                        && (layout.names().size() > POSITION_COLUMNS
                            || IntStream.range(0, a)
                                .allMatch(
                                    b ->
                                        Weights.isLink(rows.get(a).cell(skip + b))
                                            && Numbers.parse(rows.get(a).cell(skip + b))
                                                == Numbers.parse(rows.get(b).cell(skip + a)))));
  }

  /** A row called "sum" is a node if the top names it too. */
  private static Predicate<Row> summaryRows(Table table) {
    Set<String> nodes =
        table.sample().stream()
            .limit(MatrixLayout.TOP_WITHIN)
            .flatMap(row -> IntStream.range(1, row.width()).mapToObj(row::cell))
            .filter(SummaryRows::isName)
            .collect(Collectors.toSet());
    long firstLine = table.sample().get(0).line();
    return row ->
        row.line() > firstLine && SummaryRows.isName(row.cell(0)) && !nodes.contains(row.cell(0));
  }

  public static void read(TopologyBuilder builder) {
    read(builder, TableReader.openAsItIs(builder));
  }

  static void read(TopologyBuilder builder, Table all) {
    Optional<NamedMatrix> named = NamedMatrix.find(all);
    for (int column : named.map(NamedMatrix::otherColumns).orElse(List.of())) {
      String title = Text.excerpt(named.orElseThrow().top().cell(column), 40);
      builder.remark("the column '" + title + "' is no node's, and is left out");
    }
    Table plain = named.map(NamedMatrix::plain).orElse(all);
    Table table = SummaryRows.leaveOut(builder, plain, summaryRows(plain));
    MatrixLayout layout =
        MatrixLayout.of(table, false)
            .or(() -> MatrixLayout.of(table, true))
            .filter(
                found ->
                    named.isEmpty()
                        || (found.side() == MatrixLayout.Side.NAMES && !found.names().contains("")))
            .orElseThrow(
                () -> explain(builder, table, named.map(matrix -> matrix.top().line()).orElse(0L)));
    MatrixReader reader = new MatrixReader(builder, layout);
    builder.matrix();
    builder.notes().readAs("a matrix");
    layout.names().forEach(builder::node);
    table.forEachAfter(layout.above(), reader::row);
    reader.finish();
  }

  /** Why the rows below a line are no matrix. */
  private static InputException explain(TopologyBuilder builder, Table table, long top) {
    for (Row row : top == 0 ? List.<Row>of() : table.sampleAfter(top)) {
      if (row.cell(0).isEmpty()) {
        return builder.error(row, "expected a node's name in this row of the matrix");
      }
      for (int column = 1; column < row.width(); column++) {
        if (!MatrixLayout.isEntry(row.cell(column))) {
          return builder.error(
              row,
              "expected a number in the matrix, found '"
                  + Text.excerpt(row.cell(column), 40)
                  + "'");
        }
      }
    }
    return builder.error(
        "expected a square matrix of numbers, with the same names along its top and side if it"
            + " has any");
  }

  private void row(Row row) {
    builder.at(row.line());
    if (rows == names.size()
        || row.width() > layout.firstColumn() + names.size()
        || !MatrixLayout.holdsEntries(row, layout.firstColumn())) {
      throw builder.error(
          "expected " + names.size() + " rows of " + Text.count(names.size(), "number"));
    }
    String from = layout.side() == MatrixLayout.Side.NAMES ? row.cell(0) : names.get(rows);
    for (int column = layout.firstColumn(); column < row.width(); column++) {
      String to = names.get(column - layout.firstColumn());
      String entry = row.cell(column);
      if (Weights.isLink(entry)) {
        weights.add(from, to, entry);
        if (!from.equals(to) && Numbers.parse(entry) > 0) {
          entriesDiffer |= entries++ > 0 && !entry.equals(lastEntry);
          lastEntry = entry;
        }
      }
    }
    rows++;
  }

  private void finish() {
    if (rows != names.size()) {
      throw builder.error(
          "expected " + Text.count(names.size(), "row") + " in the matrix, found " + rows);
    }
    weights.finish();
    if (entriesDiffer
        && entries == (long) rows * (rows - 1)
        && builder.options().range() == null
        && !builder.options().hasThreshold()) {
      builder.remark(
          "every pair is linked; give --range R if the entries are distances, or --min-pdr P if"
              + " they are delivery ratios");
    }
  }
}
