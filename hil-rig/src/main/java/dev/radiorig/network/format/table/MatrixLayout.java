package dev.radiorig.network.format.table;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.Measurement;
import dev.radiorig.network.builder.Weights;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a matrix's entries are, and what its nodes are called.
 *
 * @param above the last line above the entries
 * @param side what the rows start with
 */
record MatrixLayout(List<String> names, long above, Side side) {
  enum Side {
    NONE,
    NAMES,
    NUMBERS
  }

  /** The rows among which the top may be; those above it are titles. */
  static final int TOP_WITHIN = 4;

  private static final Set<String> YES = Set.of("true", "yes", "x");

  int firstColumn() {
    return side == Side.NONE ? 0 : 1;
  }

  static boolean isEntry(String cell) {
    return Numbers.isNumber(cell)
        || YES.contains(cell.toLowerCase(Locale.ROOT))
        || !Weights.isLink(cell)
        || !Double.isNaN(Measurement.number(cell));
  }

  /** If the caller is {@code certain}, any rows of numbers will do. */
  static Optional<MatrixLayout> of(Table table, boolean certain) {
    List<Row> sample = table.sample();
    for (int top = 0; top < Math.min(TOP_WITHIN, sample.size()); top++) {
      List<Row> rest = sample.subList(top + 1, sample.size());
      Row head = sample.get(top);
      Optional<MatrixLayout> layout =
          labelled(table, head, rest).or(() -> bare(table, head, rest, certain));
      if (layout.isPresent() || head.isNumeric(0, 2)) {
        return layout;
      }
    }
    return Optional.empty();
  }

  private static Optional<MatrixLayout> labelled(Table table, Row head, List<Row> rows) {
    Set<String> side = rows.stream().map(row -> row.cell(0)).collect(Collectors.toSet());
    for (int corner = 1; corner >= 0; corner--) {
      // The top may differ from the side in case, as headers do.
      List<String> names =
          IntStream.range(corner, head.width())
              .mapToObj(head::cell)
              .map(
                  name ->
                      side.contains(name)
                          ? name
                          : side.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name))
              .toList();
      boolean fits =
          names.size() >= 2
              && (table.isWhole()
                  ? rows.size() == names.size()
                  : rows.size() <= names.size() && !rows.isEmpty());
      boolean sideMatches =
          fits && Set.copyOf(names).containsAll(side) && side.size() == rows.size();
      boolean unlikeLinks =
          !(head.isNumeric(0, 1) || head.cell(0).equalsIgnoreCase("nan"))
              || (corner == 0 && rows.stream().allMatch(row -> row.width() == head.width() + 1));
      if (sideMatches && unlikeLinks && rows.stream().allMatch(row -> holdsEntries(row, 1))) {
        return Optional.of(new MatrixLayout(names, head.line(), Side.NAMES));
      }
      if (!fits || LinkColumns.isHeader(head) || PositionReader.isHeader(head)) {
        continue;
      }
      if (corner == 0
          && (!head.isNumeric(0, 1) || isNumbering(names))
          && isSquare(rows, names.size())) {
        return Optional.of(new MatrixLayout(names, head.line(), Side.NONE));
      }
      if (!Numbers.isNumber(head.cell(0))
          && (corner == 0 || head.cell(0).isEmpty())
          && hasRowNumbers(rows, names.size())) {
        return Optional.of(new MatrixLayout(names, head.line(), Side.NUMBERS));
      }
    }
    return Optional.empty();
  }

  /** R and pandas number the rows of a matrix that has names only along its top. */
  private static boolean hasRowNumbers(List<Row> rows, int size) {
    return isNumbering(rows.stream().map(row -> row.cell(0)).toList())
        && isSquare(
            rows.stream()
                .map(row -> new Row(row.line(), row.cells().subList(1, row.width())))
                .toList(),
            size);
  }

  /** As pandas heads its columns. With two columns that would as likely be a first link. */
  private static boolean isNumbering(List<String> names) {
    return names.size() > 2
        && IntStream.range(0, names.size())
            .allMatch(i -> Numbers.parse(names.get(i)) == Numbers.parse(names.get(0)) + i);
  }

  private static Optional<MatrixLayout> bare(
      Table table, Row first, List<Row> others, boolean certain) {
    List<Row> rows = Stream.concat(Stream.of(first), others.stream()).toList();
    boolean fits = table.isWhole() ? rows.size() == first.width() : rows.size() <= first.width();
    // Two rows of two are more likely two links, unless they mirror each other.
    boolean twoLinks = rows.size() == 2 && !first.cell(1).equals(rows.get(1).cell(0));
    if (!(certain ? holdsEntries(first, 0) : fits && !twoLinks && isSquare(rows, first.width()))) {
      return Optional.empty();
    }
    return Optional.of(
        new MatrixLayout(
            IntStream.range(0, first.width()).mapToObj(Integer::toString).toList(),
            first.line() - 1,
            Side.NONE));
  }

  /** All numbers, and unlike a short list of links either only 0 and 1, or of an even diagonal. */
  private static boolean isSquare(List<Row> rows, int size) {
    return rows.stream().allMatch(row -> row.width() == size && holdsEntries(row, 0))
        && (hasEvenDiagonal(rows, size)
            || rows.stream()
                .flatMap(row -> row.cells().stream())
                .allMatch(cell -> !Weights.isLink(cell) || Numbers.parse(cell) == 1));
  }

  /** It is all 0, or one value such as 100 or -120 where that cannot be chance. */
  private static boolean hasEvenDiagonal(List<Row> rows, int size) {
    List<String> diagonal =
        IntStream.range(0, rows.size()).mapToObj(i -> rows.get(i).cell(i)).toList();
    return diagonal.stream().noneMatch(Weights::isLink)
        || (rows.size() > 2
            && diagonal.stream().distinct().count() == 1
            && (size > 3 || Numbers.parse(rows.get(0).cell(1)) < 0));
  }

  static boolean holdsEntries(Row row, int from) {
    return IntStream.range(from, row.width()).mapToObj(row::cell).allMatch(MatrixLayout::isEntry);
  }
}
