package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.support.Text;
import dev.radiorig.topology.Point;
import java.util.List;
import java.util.Optional;

/** One node to a row: a name and two or three coordinates. */
final class PositionReader {
  static final List<String> NAME =
      List.of(
          "id",
          "networkaddress",
          "nodeid",
          "node",
          "moteid",
          "mote",
          "name",
          "hostname",
          "mac",
          "eui64",
          "address",
          "uid",
          "label");
  static final List<String> X =
      List.of(
          "x", "posx", "xpos", "positionx", "xposition", "xcoord", "xcoordinate", "xm", "easting");
  static final List<String> Y =
      X.stream().map(name -> name.replace('x', 'y').replace("easting", "northing")).toList();
  static final List<String> Z =
      X.stream().map(name -> name.replace('x', 'z').replace("easting", "height")).toList();
  static final List<String> LONGITUDE = List.of("longitude", "lon", "lng", "long");
  static final List<String> LATITUDE = List.of("latitude", "lat");

  /** Column numbers; -1 for those that the table lacks. */
  private record Columns(int name, int x, int y, int z, boolean degrees) {}

  private PositionReader() {}

  static boolean isHeader(Row row) {
    boolean plane = row.column(X) >= 0 && row.column(Y) >= 0;
    boolean globe = row.column(LONGITUDE) >= 0 && row.column(LATITUDE) >= 0;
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

  static void read(Draft draft, Table table) {
    draft.positionsOnly(null);
    Optional<Row> header = header(table);
    header.ifPresent(row -> TableReader.countTitle(draft, table, row));
    long above =
        header
            .map(Row::line)
            .orElseGet(
                () ->
                    TableReader.lineAboveData(
                        draft,
                        table,
                        row ->
                            row.isNumeric(1, 2)
                                || Numbers.isNumber(row.cell(0))
                                || (row.width() == 1
                                    && row.line() > table.sample().get(0).line())));
    List<Row> data = table.sample().stream().filter(row -> row.line() > above).toList();
    Columns columns = header.map(row -> named(row, data)).orElseGet(() -> guessed(data));
    int[] unnamed = {0};
    table.forEachAfter(
        above,
        row -> {
          draft.at(row.line());
          if (header.isPresent()
              && row.width() > header.get().width()
              && !table.isSpaceSeparated()) {
            throw draft.error(
                "expected "
                    + header.get().width()
                    + " columns, found "
                    + row.width()
                    + "; decimal commas need semicolons between the columns");
          }
          String name =
              columns.name() < 0 ? Integer.toString(unnamed[0]++) : row.cell(columns.name());
          if (TableReader.leavesOutSummary(draft, row)) {
            return;
          }
          draft.uniqueNode(
              name,
              null,
              point(
                  draft,
                  row.cell(columns.x()),
                  row.cell(columns.y()),
                  columns.z() < 0 ? "0" : row.cell(columns.z()),
                  columns.degrees()));
        });
  }

  private static Columns named(Row header, List<Row> data) {
    boolean degrees = header.column(X) < 0 || header.column(Y) < 0;
    int x = header.column(degrees ? LONGITUDE : X);
    int y = header.column(degrees ? LATITUDE : Y);
    int z = degrees ? -1 : header.column(Z);
    boolean firstIsName =
        x != 0
            && y != 0
            && z != 0
            && data.stream().map(row -> row.cell(0)).distinct().count() == data.size();
    return new Columns(
        header.column(NAME) < 0 && firstIsName ? 0 : header.column(NAME), x, y, z, degrees);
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

  /**
   * A point from texts. It is unknown if x or y is blank, and an error if one is anything else but
   * a number.
   */
  static Point point(Draft draft, String x, String y, String z, boolean degrees) {
    Point point = new Point(coordinate(draft, x), coordinate(draft, y), coordinate(draft, z));
    if (degrees) {
      return draft.geographic(point.x(), point.y());
    }
    Point flat = Point.of(point.x(), point.y());
    draft
        .oddities()
        .count(flat.isKnown() && !point.isKnown() ? 1 : 0, "node", "without z put at z = 0");
    return point.isKnown() ? point : flat;
  }

  private static double coordinate(Draft draft, String text) {
    double value = Numbers.parse(text);
    if (Double.isNaN(value) && !Numbers.isBlank(text)) {
      throw draft.error(
          "expected a number for a coordinate, found '" + Text.excerpt(text, 40) + "'");
    }
    return value;
  }
}
