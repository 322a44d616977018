package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One link to a row: SNAP, KONECT, networkx, Gephi and spreadsheets. Further columns are ignored,
 * unless {@code --min-pdr} makes the weights delivery ratios.
 */
final class EdgeListReader {
  private static final Set<String> ARROWS = Set.of("-", "--", "->", "<->");
  private static final List<String> WEIGHT =
      List.of("prr", "probability", "weight", "connected", "value");
  private static final Pattern SNAP_COUNTS =
      Pattern.compile("(?m)^# *Nodes: *\\d+ +Edges: *(\\d{1,18})");

  /** As pandas and numpy write a whole number. */
  private static final Pattern WHOLE_AS_FLOAT =
      Pattern.compile("\\d{1,15}\\.0+|\\d\\.\\d+e\\+0\\d");

  private final Draft draft;
  private final Table table;
  private final String head;
  private final @Nullable Row header;
  private final long above;
  private final LinkColumns columns;
  private final boolean bipartite;
  private final boolean idsAreFloats;

  /** Only then can "sum" or "mean" not be a node. */
  private final boolean startsWithNumbers;

  private final int weightColumn;
  private final @Nullable Measurements measurements;

  private EdgeListReader(Draft draft, Table table) {
    this.draft = draft;
    this.table = table;
    head = draft.file().head();
    header =
        table
            .findHeader(EdgeListReader::isHeader)
            .filter(row -> !recurs(row, table))
            .or(() -> table.findHeader(row -> isIndexHeader(row, table)))
            .orElse(null);
    above = header == null ? lineAboveData(draft, table) : header.line();
    List<Row> data = table.sample().stream().filter(row -> row.line() > above).toList();
    columns = header == null ? LinkColumns.FIRST_TWO : columnsOf(header, data);
    bipartite = head.matches("(?s)\\s*% *bip\\b.*");
    idsAreFloats =
        data.stream()
            .flatMap(row -> Stream.of(row.cell(columns.source()), row.cell(columns.target())))
            .allMatch(id -> Numbers.parse(id) % 1 == 0);
    startsWithNumbers = header != null && !data.isEmpty() && data.get(0).isNumeric(0, 1);
    weightColumn =
        header != null && header.column(WEIGHT) >= 0
            ? header.column(WEIGHT)
            : Math.max(columns.source(), columns.target()) + 1;
    measurements =
        data.stream().anyMatch(row -> row.isNumeric(weightColumn, weightColumn + 1))
            ? Measurements.ifAsked(draft)
            : null;
  }

  static boolean isHeader(Row row) {
    return LinkColumns.of(row).isPresent();
  }

  /** pandas and R put their row numbers first, under an empty title. */
  private static boolean isIndexHeader(Row header, Table table) {
    return header.cell(0).isEmpty()
        && header.width() > 2
        && table.sample().stream()
            .allMatch(row -> row.line() <= header.line() || Numbers.isWhole(row.cell(0)));
  }

  /**
   * Reads the links; unless the user is {@code certain}, a table that could be something else is
   * refused.
   */
  static void read(Draft draft, Table table, boolean certain) {
    new EdgeListReader(draft, table).read(certain);
  }

  private void read(boolean certain) {
    describeFile();
    int typeColumn = header == null ? -1 : header.column(List.of("type"));

    EdgeListDoubts doubts =
        certain || measurements != null || (header != null && isHeader(header))
            ? null
            : new EdgeListDoubts(draft, columns, above > 0);
    long[] rows = {0};
    table.forEachAfter(
        above,
        row -> {
          if (startsWithNumbers && TableReader.leavesOutSummary(draft, row)) {
            return;
          }
          rows[0]++;
          link(row);
          if (row.cell(typeColumn).equalsIgnoreCase("directed")) {
            draft.directed();
          }

          if (doubts != null && !hasArrow(row)) {
            doubts.examine(row);
          }
        });
    if (doubts != null) {
      doubts.refuseIfAny();
    }
    if (measurements != null) {
      measurements.link();
    }
    Matcher promised = SNAP_COUNTS.matcher(head);
    if (promised.find()) {
      draft.oddities().compareCount("the heading", Long.parseLong(promised.group(1)), rows[0]);
    }
  }

  private void describeFile() {
    if (head.matches("(?is)\\s*(% *asym|#[^\\n]*\\bdirected graph).*")) {
      draft.directed();
    }
    if (bipartite) {
      draft
          .oddities()
          .remark(
              "each side of this bipartite graph counts from 1, so the nodes are named left-N and"
                  + " right-N");
    }
    if (header != null) {
      TableReader.countTitle(draft, table, header);
      List<String> others =
          IntStream.range(0, header.width())
              .filter(column -> column != columns.source() && column != columns.target())
              .mapToObj(header::cell)
              .toList();
      if (!isHeader(header) || isHeader(new Row(header.line(), others))) {
        draft
            .oddities()
            .remark(
                "links are taken from the columns "
                    + header.cell(columns.source())
                    + " and "
                    + header.cell(columns.target()));
      }
    }
  }

  private static LinkColumns columnsOf(Row header, List<Row> data) {
    // R's write.table gives its row numbers no title at all.
    int shift =
        IntStream.range(0, data.size())
                .allMatch(
                    i ->
                        data.get(i).width() == header.width() + 1
                            && data.get(i).cell(0).equals(Integer.toString(i + 1)))
            ? 1
            : 0;
    return LinkColumns.of(header)
        .map(named -> new LinkColumns(named.source() + shift, named.target() + shift))
        .orElse(new LinkColumns(1, 2));
  }

  /** A node may well be called "source" or "start"; then the name turns up in other rows too. */
  private static boolean recurs(Row header, Table table) {
    Set<String> titles =
        LinkColumns.of(header)
            .map(named -> Set.of(header.cell(named.source()), header.cell(named.target())))
            .orElseThrow();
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

  private boolean hasArrow(Row row) {
    return columns.target() == 1 && row.width() > 2 && ARROWS.contains(row.cell(1));
  }

  private void link(Row row) {
    draft.at(row.line());
    String source = row.cell(columns.source());
    String target = row.cell(hasArrow(row) ? 2 : columns.target());
    if (source.isEmpty() || target.isEmpty()) {
      throw draft.error(
          "expected the two nodes of a link, found '"
              + Text.excerpt(String.join(" ", row.cells()), 60)
              + "'"
              + (header == null
                  ? "; if rows list a node's neighbours, give --format adjlist"
                  : ""));
    }
    refuseNamesWithSpaces(row);
    String weight = row.cell(weightColumn);
    String from = nameOf(source, "left-");
    String to = nameOf(target, "right-");
    if (measurements != null) {
      measurements.add(from, to, weight);
      return;
    }
    draft.link(from, to);
    if (!weight.isEmpty() && !hasArrow(row) && !MatrixReader.isLink(weight)) {
      draft
          .oddities()
          .count(
              1,
              "link",
              "with 0 in column "
                  + (weightColumn + 1)
                  + " kept (--min-pdr takes that column for delivery ratios)");
    }
  }

  /** networkx writes such names bare, so only its attributes show where they end. */
  private void refuseNamesWithSpaces(Row row) {
    if (row.width() > 3
        && table.isSpaceSeparated()
        && !hasArrow(row)
        && !row.isNumeric(2, 3)
        && !row.cell(2).startsWith("{")
        && row.cells().stream().anyMatch(cell -> cell.startsWith("{"))) {
      throw draft.error(
          "expected two names before the attributes; put names with spaces in quotation marks, or"
              + " export GraphML");
    }
  }

  private String nameOf(String cell, String side) {
    String name =
        idsAreFloats
                && cell.indexOf('.') > 0
                && WHOLE_AS_FLOAT.matcher(cell).matches()
                && Numbers.parse(cell) % 1 == 0
            ? Long.toString((long) Numbers.parse(cell))
            : TableReader.nodeName(draft, cell);
    return bipartite ? side + name : name;
  }
}
