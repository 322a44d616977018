package dev.radiorig.network.format.table;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.Measurement;
import dev.radiorig.network.builder.Plausibility;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.network.builder.Weights;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One link to a row: SNAP, KONECT, networkx, Gephi and spreadsheets. Further columns decide
 * nothing, unless {@code --min-pdr} or {@code --min-rssi} makes them measurements.
 */
public final class EdgeListReader {
  private static final Set<String> ARROWS = Set.of("-", "--", "->", "<->");
  private static final List<String> WEIGHT =
      List.of("prr", "probability", "weight", "connected", "value");
  private static final Pattern SNAP_COUNTS =
      Pattern.compile("(?m)^# *Nodes: *\\d+ +Edges: *(\\d{1,18})");

  /** As pandas and numpy write a whole number. */
  private static final Pattern WHOLE_AS_FLOAT =
      Pattern.compile("\\d{1,15}\\.0+|\\d(\\.\\d+)?[eE]\\+0\\d");

  private final TopologyBuilder builder;
  private final Table table;
  private final String head;
  private final EdgeListLayout layout;
  private final LinkColumns columns;
  private final boolean bipartite;
  private final boolean idsAreFloats;
  private final boolean weightsAreNamed;
  private final int weightColumn;
  private final int typeColumn;
  private final MeasuredColumns measured;
  private final @Nullable EdgeListEvidence evidence;
  private long rows;

  private EdgeListReader(TopologyBuilder builder, Table all, boolean certain) {
    this.builder = builder;
    head = builder.file().head();
    layout = EdgeListLayout.of(builder, all);
    columns = layout.ends();
    table = SummaryRows.belowLinks(builder, all, layout.above(), columns);
    List<Row> data = table.sampleAfter(layout.above());
    Row header = requireNonNullElse(layout.header(), new Row(0, List.of()));
    bipartite = head.matches("(?s)\\s*% *bip\\b.*");
    idsAreFloats =
        data.stream()
            .flatMap(row -> Stream.of(row.cell(columns.source()), row.cell(columns.target())))
            .allMatch(id -> Numbers.parse(id) % 1 == 0);
    int next = Math.max(columns.source(), columns.target()) + 1;
    weightColumn = header.column(WEIGHT) >= 0 ? header.column(WEIGHT) : next;
    typeColumn = header.column(List.of("type"));
    measured = measuredColumns(header, data, next);
    weightsAreNamed =
        builder.options().hasThreshold()
            && (measured.ratio() == next || measured.strength() == next);
    evidence = certain || layout.namesEnds() ? null : new EdgeListEvidence(builder, layout);
    builder.plausibility().show(data.stream().map(Row::cells));
  }

  public static boolean recognises(FileStart start) {
    return start.startsWith("% *(a?sym|bip)\\b");
  }

  public static void read(TopologyBuilder builder) {
    read(builder, TableReader.open(builder), true);
  }

  /** Unless the caller is {@code certain}, a table must show that it holds links. */
  static void read(TopologyBuilder builder, Table table, boolean certain) {
    EdgeListReader reader = new EdgeListReader(builder, table, certain);
    if (reader.evidence != null) {
      reader.refuseHeadingOfTimes();
    }
    reader.describeFile();
    reader.table.forEachAfter(reader.layout.above(), reader::link);
    reader.finish();
  }

  /** Those that the header names; failing that, those that the user's options can only mean. */
  private MeasuredColumns measuredColumns(Row header, List<Row> data, int next) {
    MeasuredColumns named = MeasuredColumns.of(header);
    int ratio = named.ratio();
    int strength = named.strength();
    int width = data.stream().mapToInt(Row::width).max().orElse(0);
    if (strength < 0 && builder.options().minRssiDbm() != null) {
      strength =
          IntStream.concat(IntStream.of(weightColumn), IntStream.range(next, width))
              .filter(column -> numbersIn(data, column).anyMatch(value -> value < 0))
              .findFirst()
              .orElse(-1);
      remarkOnGuess(header, strength, next, "signal strengths");
    }
    if (ratio < 0 && builder.options().minPdr() != null) {
      int column = weightColumn == strength ? weightColumn + 1 : weightColumn;
      ratio =
          column != named.channel() && numbersIn(data, column).findAny().isPresent() ? column : -1;
      remarkOnGuess(header, ratio, next, "delivery ratios");
    }
    return new MeasuredColumns(ratio, strength, named.channel());
  }

  private static DoubleStream numbersIn(List<Row> data, int column) {
    return data.stream()
        .mapToDouble(row -> Measurement.number(row.cell(column)))
        .filter(Double::isFinite);
  }

  private void remarkOnGuess(Row header, int column, int next, String what) {
    if (column >= 0 && column != header.column(WEIGHT) && (column != next || header.width() > 0)) {
      builder.remark(
          "column " + (column + 1) + " is taken for " + what + " (--columns names another)");
    }
  }

  private void refuseHeadingOfTimes() {
    for (Row row : table.sample()) {
      if (row.line() == layout.above()
          && row.width() > 2
          && row.column(Headings.TIME) == columns.source()) {
        builder.at(row.line());
        throw builder
            .plausibility()
            .doubt("the first column is a time", Plausibility.NAME_THE_ENDS);
      }
    }
  }

  private void describeFile() {
    builder.notes().readAs(measured.describe(columns));
    if (head.matches("(?is)\\s*(% *asym|#[^\\n]*\\bdirected graph).*")) {
      builder.directed();
    }
    if (bipartite) {
      builder.remark(
          "each side of this bipartite graph counts from 1, so the nodes are named left-N and"
              + " right-N");
    }
  }

  private void finish() {
    if (evidence != null) {
      evidence.finish(weightsAreNamed);
    }
    Matcher promised = SNAP_COUNTS.matcher(head);
    if (promised.find()) {
      builder.notes().compareCount("the heading", Long.parseLong(promised.group(1)), rows);
    }
  }

  private boolean hasArrow(Row row) {
    return columns.target() == 1 && row.width() > 2 && ARROWS.contains(row.cell(1));
  }

  private void link(Row row) {
    rows++;
    builder.at(row.line());
    String source = row.cell(columns.source());
    String target = row.cell(hasArrow(row) ? 2 : columns.target());
    if (source.isEmpty() || target.isEmpty()) {
      String problem =
          "expected the two nodes of a link, found '"
              + Text.excerpt(String.join(" ", row.cells()), 60)
              + "'"
              + (layout.header() == null && EdgeListEvidence.couldListNeighbours(table.sample())
                  ? "; if rows list a node's neighbours, give --format adjlist"
                  : "");
      throw evidence == null
          ? builder.error(problem)
          : builder.plausibility().doubt(problem, Plausibility.NAME_THE_ENDS);
    }
    refuseNamesWithSpaces(row);
    if (!builder.linkTypes().admit(row.cell(typeColumn), false)) {
      return;
    }
    String from = nameOf(source, "left-");
    String to = nameOf(target, "right-");
    if (measured.isEmpty() && measured.channel() < 0) {
      builder.link(from, to);
    } else {
      builder.measuredLink(from, to, measured.in(row));
    }
    if (!builder.options().hasThreshold() && !hasArrow(row)) {
      remarkOnWeights(row);
    }
    if (row.cell(typeColumn).equalsIgnoreCase("directed")) {
      builder.directed();
    }
    if (evidence != null && !hasArrow(row)) {
      evidence.examine(row, builder.numberOf(from), builder.numberOf(to));
    }
  }

  private void remarkOnWeights(Row row) {
    String weight = row.cell(weightColumn);
    if (!weight.isEmpty() && !Weights.isLink(weight) && weightColumn != measured.strength()) {
      builder.count(
          1,
          "link",
          "with 0 in column "
              + (weightColumn + 1)
              + " kept (--min-pdr takes that column for delivery ratios)");
    }
    Weights.remarkIfNegative(builder, weight);
    Weights.remarkIfNegative(
        builder, row.cell(layout.header() == null ? weightColumn + 1 : measured.strength()));
  }

  /** networkx writes such names bare, so only its attributes show where they end. */
  private void refuseNamesWithSpaces(Row row) {
    if (row.width() > 3
        && table.isSpaceSeparated()
        && !hasArrow(row)
        && !row.isNumeric(2, 3)
        && !row.cell(2).startsWith("{")
        && row.cells().stream().anyMatch(cell -> cell.startsWith("{"))) {
      throw builder.error(
          "expected two names before the attributes; put names with spaces in quotation marks, or"
              + " export GraphML");
    }
  }

  private String nameOf(String cell, String side) {
    String name =
        idsAreFloats
                && (cell.indexOf('.') > 0 || cell.indexOf('+') > 0)
                && WHOLE_AS_FLOAT.matcher(cell).matches()
                && Numbers.parse(cell) % 1 == 0
            ? Long.toString((long) Numbers.parse(cell))
            : TableReader.nodeName(builder, cell);
    return bipartite ? side + name : name;
  }
}
