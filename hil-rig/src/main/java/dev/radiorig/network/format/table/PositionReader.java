package dev.radiorig.network.format.table;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.Attributes;
import dev.radiorig.network.builder.Coordinates;
import dev.radiorig.network.builder.Role;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One node to a row: a name and two or three coordinates. */
public final class PositionReader {
  /** Column numbers; -1 for those that the table lacks. */
  private record Columns(int name, int x, int y, int z, boolean degrees) {}

  private PositionReader() {}

  static boolean isHeader(Row row) {
    boolean plane = row.column(Coordinates.X) >= 0 && row.column(Coordinates.Y) >= 0;
    boolean globe = row.column(Coordinates.LONGITUDE) >= 0 && row.column(Coordinates.LATITUDE) >= 0;
    return (plane || globe) && row.cells().stream().noneMatch(Numbers::isNumber);
  }

  /** A header has numbers below it; without any, "x y" is a link between two nodes. */
  static Optional<Row> header(Table table) {
    return table
        .findHeader(PositionReader::isHeader)
        .filter(
            header ->
                table.sample().stream()
                    .anyMatch(
                        row ->
                            row.line() > header.line()
                                && row.cells().stream().anyMatch(Numbers::isNumber)));
  }

  public static void read(TopologyBuilder builder) {
    read(builder, TableReader.open(builder));
  }

  static void read(TopologyBuilder builder, Table all) {
    Table table = SummaryRows.leaveOut(builder, all, row -> true);
    if (table.sample().isEmpty()) {
      throw builder.error("the file holds no rows but summaries");
    }
    builder.positionsOnly(null);
    Optional<Row> header = header(table);
    header.ifPresent(row -> Headings.countTitle(builder, table, row));
    long above =
        header
            .map(Row::line)
            .orElseGet(
                () ->
                    Headings.lineAboveData(
                        builder,
                        table,
                        row ->
                            row.isNumeric(1, 2)
                                || Numbers.isNumber(row.cell(0))
                                || (row.width() == 1
                                    && row.line() > table.sample().get(0).line())));
    List<Row> data = table.sampleAfter(above);
    Columns columns = header.map(row -> named(row, data)).orElseGet(() -> guessed(data));
    if (header.isPresent()
        ? hasTimesForNames(header.get(), columns, data)
        : startsWithTimes(data)) {
      throw builder.error(
          "the rows look like the positions of moving nodes, which are not read; keep one row for"
              + " each node, under a header id,x,y");
    }
    if (header.isEmpty() && isTriangle(data)) {
      throw builder.error("the rows look like half of a matrix; fill in the other half");
    }
    if (header.isEmpty()) {
      builder.positions().withoutHeader();
    }
    if (header.isEmpty() && columns.name() == 0 && columns.z() >= 0) {
      builder.remark(
          "the fourth column is taken for z; if it is something else, give --columns id,x,y");
    }
    builder
        .notes()
        .readAs(
            ChosenColumns.describe(
                columns.degrees()
                    ? List.of(Role.ID, Role.LON, Role.LAT, Role.Z)
                    : List.of(Role.ID, Role.X, Role.Y, Role.Z),
                columns.name(),
                columns.x(),
                columns.y(),
                columns.z()));
    int[] unnamed = {0};
    table.forEachAfter(
        above,
        row -> {
          builder.at(row.line());
          if (header.isPresent()
              && row.width() > header.get().width()
              && !table.isSpaceSeparated()) {
            throw builder.error(
                "expected "
                    + header.get().width()
                    + " columns, found "
                    + row.width()
                    + "; decimal commas need semicolons between the columns");
          }
          String name =
              columns.name() < 0 ? Integer.toString(unnamed[0]++) : row.cell(columns.name());

          builder.uniqueNode(
              name,
              null,
              Coordinates.point(
                  builder,
                  row.cell(columns.x()),
                  row.cell(columns.y()),
                  columns.z() < 0 ? "0" : row.cell(columns.z()),
                  columns.degrees()));
        });
  }

  /** A column of times that differ, and no other that tells the nodes apart. */
  private static boolean hasTimesForNames(Row header, Columns columns, List<Row> data) {
    int time = header.column(Headings.TIME);
    return time >= 0
        && (columns.name() < 0 || columns.name() == time)
        && distinct(data, time) > 1
        && data.stream().allMatch(row -> row.cell(time).matches("\\d.*"));
  }

  /** "time id x y", in which no time need recur. */
  private static boolean startsWithTimes(List<Row> data) {
    return data.stream().allMatch(row -> row.isNumeric(0, 1) && row.isNumeric(2, 4))
        && data.stream().anyMatch(row -> Numbers.parse(row.cell(0)) % 1 != 0)
        && data.stream().noneMatch(row -> row.isNumeric(1, 2) && !Numbers.isWhole(row.cell(1)))
        && distinct(data, 1) < data.size();
  }

  private static boolean isTriangle(List<Row> data) {
    return data.size() > 3
        && IntStream.of(-1, 1)
            .anyMatch(
                step ->
                    IntStream.range(1, data.size())
                        .allMatch(i -> data.get(i).width() == data.get(i - 1).width() + step));
  }

  private static long distinct(List<Row> data, int column) {
    return data.stream().map(row -> row.cell(column)).distinct().count();
  }

  private static Columns named(Row header, List<Row> data) {
    boolean degrees = header.column(Coordinates.X) < 0 || header.column(Coordinates.Y) < 0;
    int x = header.column(degrees ? Coordinates.LONGITUDE : Coordinates.X);
    int y = header.column(degrees ? Coordinates.LATITUDE : Coordinates.Y);
    int z = degrees ? -1 : header.column(Coordinates.Z);
    boolean firstIsName = x != 0 && y != 0 && z != 0 && distinct(data, 0) == data.size();
    return new Columns(
        header.column(Attributes.ID) < 0 && firstIsName ? 0 : header.column(Attributes.ID),
        x,
        y,
        z,
        degrees);
  }

  /**
   * "x y", "name x y" or "name x y z"; "x y z" only if the first column has fractions and so holds
   * no names.
   */
  private static Columns guessed(List<Row> data) {
    int width = data.stream().mapToInt(Row::width).max().orElse(0);
    boolean unnamed =
        width == 2
            || (width == 3
                && data.stream().allMatch(row -> row.isNumeric(0, 1))
                && data.stream().anyMatch(row -> Numbers.parse(row.cell(0)) % 1 != 0));
    int x = unnamed ? 0 : 1;
    return new Columns(
        x - 1,
        x,
        x + 1,
        data.stream().anyMatch(row -> row.isNumeric(x + 2, x + 3)) ? x + 2 : -1,
        false);
  }
}
