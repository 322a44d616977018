package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An adjacency matrix, with or without names along its top and side. A number other than 0, TRUE or
 * x is a link.
 */
final class MatrixReader {
  /**
   * Where the entries are.
   *
   * @param above the last line above them
   * @param side what the rows start with
   */
  private record Layout(List<String> names, long above, Side side) {
    int firstColumn() {
      return side == Side.NONE ? 0 : 1;
    }
  }

  private enum Side {
    NONE,
    NAMES,
    NUMBERS
  }

  private static final Set<String> YES = Set.of("true", "yes", "x");
  private static final Set<String> NO = Set.of("false", "no", "inf", "infinity");

  private MatrixReader() {}

  /** A few positions can look like a bare matrix, so beside a range only one with names counts. */
  static boolean recognises(Table table, boolean needsNames) {
    return layoutOf(table, false)
        .filter(layout -> !needsNames || layout.side() == Side.NAMES)
        .isPresent();
  }

  private static boolean isEntry(String cell) {
    return Numbers.isNumber(cell) || YES.contains(cell.toLowerCase(Locale.ROOT)) || !isLink(cell);
  }

  static boolean isLink(String cell) {
    return !(Numbers.isBlank(cell)
        || NO.contains(cell.toLowerCase(Locale.ROOT))
        || Numbers.parse(cell) == 0);
  }

  private static Optional<Layout> layoutOf(Table table, boolean certain) {
    List<Row> sample = table.sample();
    for (int top = 0; top < Math.min(4, sample.size()); top++) {
      List<Row> rest = sample.subList(top + 1, sample.size());
      Row head = sample.get(top);
      Optional<Layout> layout =
          labelled(table, head, rest).or(() -> bare(table, head, rest, certain));
      if (layout.isPresent() || head.isNumeric(0, 2)) {
        return layout;
      }
    }
    return Optional.empty();
  }

  private static Optional<Layout> labelled(Table table, Row head, List<Row> rows) {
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
        return Optional.of(new Layout(names, head.line(), Side.NAMES));
      }
      if (!fits || EdgeListReader.isHeader(head) || PositionReader.isHeader(head)) {
        continue;
      }
      if (corner == 0
          && (!head.isNumeric(0, 1) || isNumbering(names))
          && isSquare(rows, names.size())) {
        return Optional.of(new Layout(names, head.line(), Side.NONE));
      }
      if (!Numbers.isNumber(head.cell(0))
          && (corner == 0 || head.cell(0).isEmpty())
          && hasRowNumbers(rows, names.size())) {
        return Optional.of(new Layout(names, head.line(), Side.NUMBERS));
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

  private static Optional<Layout> bare(Table table, Row first, List<Row> others, boolean certain) {
    List<Row> rows = Stream.concat(Stream.of(first), others.stream()).toList();
    boolean fits = table.isWhole() ? rows.size() == first.width() : rows.size() <= first.width();
    // Two rows of two are more likely two links, unless they mirror each other.
    boolean twoLinks = rows.size() == 2 && !first.cell(1).equals(rows.get(1).cell(0));
    if (!(certain ? holdsEntries(first, 0) : fits && !twoLinks && isSquare(rows, first.width()))) {
      return Optional.empty();
    }
    return Optional.of(
        new Layout(
            IntStream.range(0, first.width()).mapToObj(Integer::toString).toList(),
            first.line() - 1,
            Side.NONE));
  }

  /** All numbers, and unlike a short list of links either only 0 and 1, or 0 along the diagonal. */
  private static boolean isSquare(List<Row> rows, int size) {
    return rows.stream().allMatch(row -> row.width() == size && holdsEntries(row, 0))
        && (IntStream.range(0, rows.size()).noneMatch(i -> isLink(rows.get(i).cell(i)))
            || rows.stream()
                .flatMap(row -> row.cells().stream())
                .allMatch(cell -> !isLink(cell) || Numbers.parse(cell) == 1));
  }

  private static boolean holdsEntries(Row row, int from) {
    return IntStream.range(from, row.width()).mapToObj(row::cell).allMatch(MatrixReader::isEntry);
  }

  static void read(Draft draft, Table table) {
    Layout layout =
        layoutOf(table, true)
            .orElseThrow(
                () ->
                    draft.error(
                        "expected a square matrix of numbers, with the same names along its top and"
                            + " side if it has any"));
    List<String> names = layout.names();
    Measurements measurements = Measurements.ifAsked(draft);
    draft.matrix();
    names.forEach(draft::node);
    int[] rows = {0};
    table.forEachAfter(
        layout.above(),
        row -> {
          draft.at(row.line());
          if (rows[0] == names.size()
              || row.width() > layout.firstColumn() + names.size()
              || !holdsEntries(row, layout.firstColumn())) {
            throw draft.error(
                "expected " + names.size() + " rows of " + Text.count(names.size(), "number"));
          }
          String from = layout.side() == Side.NAMES ? row.cell(0) : names.get(rows[0]);
          for (int column = layout.firstColumn(); column < row.width(); column++) {
            String to = names.get(column - layout.firstColumn());
            if (!isLink(row.cell(column))) {
              continue;
            }
            if (measurements == null) {
              draft.link(from, to);
            } else {
              measurements.add(from, to, row.cell(column));
            }
          }
          rows[0]++;
        });
    if (rows[0] != names.size()) {
      throw draft.error(
          "expected " + Text.count(names.size(), "row") + " in the matrix, found " + rows[0]);
    }
    if (measurements != null) {
      measurements.link();
    }
  }
}
