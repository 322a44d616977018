package dev.radiorig.network.format.table;

import static java.util.Objects.requireNonNull;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Suggestions;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.ColumnChoice;
import dev.radiorig.network.builder.Coordinates;
import dev.radiorig.network.builder.Role;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Applies {@code --columns} to a table, by giving it the header that says the same. */
final class ChosenColumns {
  private static final int MOST_TITLE_ROWS = 5;

  private static final Map<Role, List<String>> COORDINATES =
      Map.of(
          Role.X,
          Coordinates.X,
          Role.Y,
          Coordinates.Y,
          Role.Z,
          Coordinates.Z,
          Role.LON,
          Coordinates.LONGITUDE,
          Role.LAT,
          Coordinates.LATITUDE);

  private final TopologyBuilder builder;
  private final Table table;
  private final ColumnChoice choice;
  private final Set<Role> roles;

  /** The table's own header; of line 0 and without cells if it has none. */
  private final Row top;

  private final List<Row> data;
  private final int width;

  private ChosenColumns(TopologyBuilder builder, Table table) {
    this.builder = builder;
    this.table = table;
    choice = builder.options().columns();
    roles = choice.places().keySet();
    Row found =
        roles.stream().allMatch(role -> choice.index(role) >= 0)
            ? headingByShape()
            : headerByTitles();
    data = table.sampleAfter(found.line());
    top = Headings.withRowNumbers(found, data);
    width = data.stream().mapToInt(Row::width).max().orElse(0);
  }

  static Table apply(TopologyBuilder builder, Table table) {
    return builder.options().columns().isEmpty()
        ? table
        : table.under(new ChosenColumns(builder, table).header());
  }

  /** As the option would say it, for columns from 0 in the order of their roles; -1 for none. */
  static String describe(List<Role> roles, int... columns) {
    return IntStream.range(0, columns.length)
        .filter(i -> columns[i] >= 0)
        .mapToObj(i -> roles.get(i) + "=" + (columns[i] + 1))
        .collect(Collectors.joining(",", "columns ", ""));
  }

  private Row headerByTitles() {
    List<String> titles =
        roles.stream().filter(role -> choice.index(role) < 0).map(choice.places()::get).toList();
    Row best =
        table
            .findHeader(row -> titles.stream().allMatch(title -> columnOf(row, title) >= 0))
            .or(() -> table.findHeader(row -> row.width() > 1))
            .orElse(table.sample().get(0));
    for (String title : titles) {
      if (columnOf(best, title) < 0) {
        throw builder.error(
            best, "--columns: " + Suggestions.unknown("column", title, best.cells()));
      }
    }
    Headings.countTitle(builder, table, best);
    return best;
  }

  /** Titles such as "x (m)" and "x (ft)" have the same key, so the very text comes first. */
  private static int columnOf(Row header, String title) {
    int exact = header.cells().indexOf(title);
    return exact >= 0 ? exact : header.column(new Row(0, List.of(title)).keys());
  }

  private Row headingByShape() {
    List<Row> rows = table.sample();
    Optional<Row> known =
        table.findHeader(
            row -> (LinkColumns.isHeader(row) || PositionReader.isHeader(row)) && !recurs(row));
    int above = known.map(row -> rows.indexOf(row) + 1).orElse(0);
    while (known.isEmpty()
        && above < Math.min(MOST_TITLE_ROWS, rows.size() - 1)
        && isHeading(rows.get(above))) {
      above++;
    }
    builder.count(
        known.isPresent() ? above - 1 : above, "line", "above the data taken for a heading");
    if (above == 0 && rows.size() > 2 && !hasNumber(rows.get(0)) && !recurs(rows.get(0))) {
      builder.remark(
          "line "
              + rows.get(0).line()
              + " is read as data; if it is a header, give --columns its titles in place of"
              + " numbers");
    }
    return above == 0 ? new Row(0, List.of()) : rows.get(above - 1);
  }

  /** It is too short, or has words above numbers, or is blank above row numbers. */
  private boolean isHeading(Row row) {
    List<Row> below = table.sampleAfter(row.line());
    return (row.width() < 2 && below.get(below.size() - 1).width() > 1)
        || (row.cell(0).isEmpty() && below.stream().allMatch(other -> other.isNumeric(0, 1)))
        || row.width() <= Math.max(choice.index(Role.SOURCE), choice.index(Role.TARGET))
        || (!hasNumber(row)
            && !recurs(row)
            && below.stream()
                .anyMatch(
                    other ->
                        IntStream.range(0, row.width())
                            .anyMatch(
                                column ->
                                    !Numbers.isBlank(row.cell(column))
                                        && other.isNumeric(column, column + 1))));
  }

  private static boolean hasNumber(Row row) {
    return row.cells().stream().anyMatch(Numbers::isNumber);
  }

  /** Whether an end of the row is an end further down too, and so a node. */
  private boolean recurs(Row row) {
    return choice.has(Role.SOURCE)
        && table.sampleAfter(row.line()).stream()
            .filter(other -> !other.cells().equals(row.cells()))
            .anyMatch(other -> !Collections.disjoint(ends(row), ends(other)));
  }

  private List<String> ends(Row row) {
    return List.of(row.cell(choice.index(Role.SOURCE)), row.cell(choice.index(Role.TARGET)));
  }

  private Row header() {
    List<String> titles = new ArrayList<>(top.keys());
    titles.replaceAll(title -> competes(title) ? "" : title);
    for (Role role : roles) {
      int column = columnOf(role);
      if (column >= Math.max(width, top.width())) {
        throw builder.error(
            "--columns puts "
                + role
                + " in column "
                + (column + 1)
                + ", but the table has "
                + Text.count(width, "column"));
      }
      while (titles.size() <= column || (top.width() == 0 && titles.size() < width)) {
        titles.add("");
      }
      titles.set(column, role.title());
      builder.found(role);
    }
    Row header = new Row(top.line(), titles);
    boolean placesNodes = !choice.has(Role.SOURCE) && PositionReader.isHeader(header);
    if (!placesNodes && (choice.hasPosition() || !LinkColumns.isHeader(header))) {
      throw builder.error(
          "for this table --columns needs either source and target or two coordinates, each in a"
              + " column of its own");
    }
    return header;
  }

  private boolean competes(String title) {
    return Numbers.isNumber(title)
        || roles.stream().anyMatch(role -> role.title().equals(title))
        || ((choice.has(Role.SOURCE) || choice.hasPosition())
            && Stream.concat(LinkColumns.NAMES.stream(), COORDINATES.values().stream())
                .anyMatch(names -> names.contains(title)));
  }

  private int columnOf(Role role) {
    int index = choice.index(role);
    if (index < 0) {
      return columnOf(top, requireNonNull(choice.places().get(role)));
    }
    int titled = top.column(COORDINATES.getOrDefault(role, List.of(role.toString())));
    if (choice.onlyOrdersCoordinates()) {
      int[] plane =
          Stream.of(Coordinates.X, Coordinates.Y).mapToInt(top::column).sorted().toArray();
      return titled >= 0
          ? titled
          : plane[0] >= 0 && index < 2 ? plane[index] : firstCoordinate() + index;
    }
    if (choice.isList() && titled >= 0 && titled != index) {
      String remedy = "give each role its number, as in " + role + "=" + (titled + 1);
      String problem = "--columns lists " + role + " as column " + (index + 1);
      throw builder.error(
          problem + ", but the header has it as column " + (titled + 1) + "; " + remedy);
    }
    return index;
  }

  /** The coordinates begin a row, or follow its name. */
  private int firstCoordinate() {
    if (width <= roles.size() || hasFractions(0)) {
      return 0;
    }
    if (hasFractions(1)
        || data.stream().anyMatch(row -> !row.isNumeric(0, 1))
        || IntStream.range(0, data.size())
            .allMatch(
                i ->
                    Numbers.parse(data.get(i).cell(0)) == Numbers.parse(data.get(0).cell(0)) + i)) {
      return 1;
    }
    throw builder.error(
        "the first column may be a name or a coordinate; give --columns a number for each role, as"
            + " in id=1,x=2,y=3");
  }

  private boolean hasFractions(int column) {
    return data.stream().anyMatch(row -> Math.abs(Numbers.parse(row.cell(column)) % 1) > 0);
  }
}
