package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.support.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One link to a row: SNAP, KONECT, networkx, Gephi and spreadsheets. Further columns are ignored.
 */
final class EdgeListReader {
  static final List<String> SOURCE =
      List.of(
          "source",
          "src",
          "from",
          "sourceid",
          "sourcenode",
          "fromnode",
          "fromnodeid",
          "fromid",
          "node1",
          "nodea",
          "id1",
          "vertex1",
          "sender",
          "tx",
          "origin",
          "start",
          "parent");
  static final List<String> TARGET =
      List.of(
          "target",
          "dst",
          "to",
          "targetid",
          "targetnode",
          "tonode",
          "tonodeid",
          "toid",
          "node2",
          "nodeb",
          "id2",
          "vertex2",
          "receiver",
          "rx",
          "dest",
          "destination",
          "end",
          "child",
          "neighbour",
          "neighbor");

  private final Draft draft;
  private final int sourceColumn;
  private final int targetColumn;
  // What would make a table without a header something other than links.
  private final Set<String> firstCells = new HashSet<>();
  private final Set<Integer> widths = new HashSet<>();
  private boolean couldBePositions = true;
  private boolean couldBeCoordinates = true;
  private boolean hasFraction;
  private boolean weightsAreOne = true;
  private long rows;

  private EdgeListReader(Draft draft, int sourceColumn, int targetColumn) {
    this.draft = draft;
    this.sourceColumn = sourceColumn;
    this.targetColumn = targetColumn;
  }

  static boolean isHeader(Row row) {
    return row.column(SOURCE) >= 0
        && row.column(TARGET) >= 0
        && row.cells().stream().noneMatch(Numbers::isNumber);
  }

  /**
   * Reads the links; unless the user is {@code certain}, a table that could be something else is
   * refused.
   */
  static void read(Draft draft, Table table, boolean certain) {
    if (draft.file().head().matches("(?is)\\s*(% *asym|#[^\\n]*\\bdirected graph).*")) {
      draft.directed();
    }
    Optional<Row> header =
        table.findHeader(EdgeListReader::isHeader).filter(row -> !recurs(row, table));
    header.ifPresent(row -> TableReader.countTitle(draft, table, row));
    EdgeListReader reader =
        new EdgeListReader(
            draft,
            header.map(row -> row.column(SOURCE)).orElse(0),
            header.map(row -> row.column(TARGET)).orElse(1));
    int typeColumn = header.map(row -> row.column(List.of("type"))).orElse(-1);
    table.forEachAfter(
        header.map(Row::line).orElseGet(() -> lineAboveData(draft, table)),
        row -> {
          reader.link(row);
          if (row.cell(typeColumn).equalsIgnoreCase("directed")) {
            draft.directed();
          }
          if (header.isEmpty() && !certain) {
            reader.examine(row);
          }
        });
    reader.refuseIfAmbiguous();
  }

  /** A node may well be called "source" or "start"; then the name turns up in other rows too. */
  private static boolean recurs(Row header, Table table) {
    Set<String> titles =
        Set.copyOf(List.of(header.cell(header.column(SOURCE)), header.cell(header.column(TARGET))));
    return table.sample().stream()
        .anyMatch(
            row ->
                !row.cells().equals(header.cells())
                    && (row.line() > header.line() || row.width() == header.width())
                    && (titles.contains(row.cell(0)) || titles.contains(row.cell(1))));
  }

  private static long lineAboveData(Draft draft, Table table) {
    List<Predicate<Row>> signsOfData =
        List.of(
            row ->
                row.width() >= 2
                    && (row.isNumeric(0, 1) || row.isNumeric(1, 2))
                    && (row.width() == 2 || row.isNumeric(0, 2) || row.isNumeric(2, 3)),
            row -> row.isNumeric(2, 3) || (row.width() == 2 && table.isSpaceSeparated()),
            row -> row.width() >= 2);
    Row first = table.sample().get(0);
    boolean firstIsLinked =
        table.sample().stream()
            .skip(1)
            .anyMatch(
                row ->
                    Stream.of(0, 1)
                        .map(row::cell)
                        .anyMatch(
                            cell ->
                                !cell.isEmpty()
                                    && (cell.equals(first.cell(0)) || cell.equals(first.cell(1)))));
    long line =
        firstIsLinked && first.width() >= 2
            ? 0
            : signsOfData.stream()
                .mapToLong(isData -> TableReader.lineAboveData(draft, table, isData))
                .filter(found -> found > 0)
                .findFirst()
                .orElse(0);
    if (line == 0
        && !firstIsLinked
        && table.sample().size() > 2
        && !first.isNumeric(0, 1)
        && table.isWhole()) {
      draft
          .oddities()
          .remark(
              "line "
                  + first.line()
                  + " is read as a link; if it is a header, call its columns source and target");
    }
    return line;
  }

  private void link(Row row) {
    draft.at(row.line());
    boolean arrow =
        targetColumn == 1
            && row.width() > 2
            && Set.of("-", "--", "->", "<->").contains(row.cell(1));
    String source = row.cell(sourceColumn);
    String target = row.cell(arrow ? 2 : targetColumn);
    if (source.isEmpty() || target.isEmpty()) {
      throw draft.error(
          "expected the two nodes of a link, found '"
              + Text.excerpt(String.join(" ", row.cells()), 60)
              + "'");
    }
    draft.link(source, target);
  }

  private void examine(Row row) {
    rows++;
    if (!row.cell(2).startsWith("{")
        && widths.size() < 4
        && row.cells().stream()
            .allMatch(cell -> Numbers.isWhole(cell) == Numbers.isWhole(row.cell(0)))) {
      widths.add(row.width());
    }
    couldBePositions = couldBePositions && row.isNumeric(1, 3) && firstCells.add(row.cell(0));
    couldBeCoordinates = couldBeCoordinates && row.isNumeric(0, 2);
    hasFraction =
        hasFraction
            || (couldBeCoordinates
                && !(Numbers.isWhole(row.cell(0)) && Numbers.isWhole(row.cell(1))));
    weightsAreOne = weightsAreOne && Numbers.parse(row.cell(2)) == 1;
  }

  private void refuseIfAmbiguous() {
    draft.at(0);
    if (rows > 1 && ((couldBePositions && !weightsAreOne) || (couldBeCoordinates && hasFraction))) {
      throw draft.error(
          "the rows look like positions; give --range R to link the nodes within that distance, or"
              + " --format edges if they are links");
    }
    if (widths.size() > 2) {
      throw draft.error(
          "the rows differ in length; give --format adjlist if each lists a node's neighbours, or"
              + " --format edges if each is one link");
    }
  }
}
