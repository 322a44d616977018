package dev.radiorig.network.format.table;

import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.network.builder.Plausibility;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.network.builder.Weights;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Almost any table can be read as links. This finds the signs that one without a known header is a
 * table of another kind, and leaves the network that it gives to {@link Plausibility}.
 */
final class EdgeListEvidence {
  private static final String OR_LINKS =
      ", or --format edges if the first two columns are links, or --columns source=N,target=M if"
          + " others are";

  /** Enough to judge by. */
  private static final int SAMPLED_CELLS = 100_000;

  /** KONECT follows a weight with seconds since 1970, which are no coordinate. */
  private static final double LEAST_TIMESTAMP = 1e8;

  private final TopologyBuilder builder;
  private final Plausibility judge;
  private final EdgeListLayout layout;
  private final BitSet sources = new BitSet();
  private final BitSet targets = new BitSet();
  private final List<Row> sample = new ArrayList<>();
  private long rows;
  private long sampledCells;

  EdgeListEvidence(TopologyBuilder builder, EdgeListLayout layout) {
    this.builder = builder;
    this.layout = layout;
    judge = builder.plausibility();
  }

  /** In lists of neighbours, each node has one row. */
  static boolean couldListNeighbours(List<Row> rows) {
    return rows.stream().anyMatch(row -> row.width() > 1)
        && rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
  }

  /** Takes a row, with the numbers of the nodes at its ends. Attributes in braces are left out. */
  void examine(Row row, int source, int target) {
    rows++;
    sources.set(source);
    targets.set(target);
    if (sampledCells < SAMPLED_CELLS) {
      sampledCells += row.width();
      int first = layout.ends().source();
      int end = row.cell(first + 2).startsWith("{") ? first + 2 : row.width();
      sample.add(new Row(row.line(), row.cells().subList(first, end)));
    }
  }

  /** After the last row. A threshold on the third column rules out the other kinds of table. */
  void finish(boolean weightsAreNamed) {
    builder.at(0);
    if (rows > 0 && !weightsAreNamed) {
      refuseCountsLine(sample.get(0));
      refuseOtherTables(sample.get(0));
    }
    int widest = sample.stream().mapToInt(Row::width).max().orElse(0);
    boolean hasWords = sample.stream().anyMatch(row -> !row.isNumeric(2, row.width()));
    judge.guessedLinks(
        new Plausibility.LinkRows(
            sources, targets, rows, weightsAreNamed && widest == 3 ? 2 : widest, hasWords));
  }

  private void refuseCountsLine(Row first) {
    long later = Stream.concat(column(0).skip(1), column(1).skip(1)).distinct().count();
    boolean mayBeMore =
        rows > sample.size() || sample.stream().skip(1).allMatch(row -> row.width() > 2);
    double nodes = Numbers.parse(first.cell(0));
    if (rows > 2
        && first.width() == 2
        && first.cell(1).equals(Long.toString(rows - 1))
        && (nodes == later || (mayBeMore && nodes > later))) {
      builder.at(first.line());
      throw judge.doubt(
          "this line may be the numbers of nodes and links",
          "put # in front of it, or give --format edges if it is a link");
    }
  }

  private void refuseOtherTables(Row first) {
    if (first.column(List.of("id")) == 0 && first.column(List.of("label", "name")) == 1) {
      throw judge.doubt("this looks like a table of nodes", "give the table of links" + OR_LINKS);
    }
    if (looksLikeMovingNodes()) {
      throw judge.doubt(
          "the rows look like the positions of moving nodes, which are not read",
          "keep one row for each node, or name the ends of links with --columns source=N,target=M");
    }
    if (rows > 2
        && sample.stream().allMatch(row -> row.width() > 2)
        && Stream.concat(column(0), column(1))
            .allMatch(cell -> cell.equals("1") || !Weights.isLink(cell))) {
      throw judge.doubt("the rows look like a matrix, but not a square one", "mend it" + OR_LINKS);
    }
    if (hasLists()) {
      throw couldListNeighbours(sample) && namesRecur()
          ? judge.doubt(
              "the rows look like lists of neighbours", "give --format adjlist" + OR_LINKS)
          : judge.doubtOfEnds("the rows are not alike");
    }
    judge.refuseBetterEnds(sample);
    if (rows > 1 && (hasFractionsAsEnds() || isNameAndCoordinates())) {
      String strengths =
          isNumeric(2) && highest(2) < 0
              ? ", or --min-rssi DBM if column 3 holds signal strengths"
              : "";
      String advice = "if so, give --range R to link the nodes within that distance" + strengths;
      throw builder.options().hasThreshold()
          ? judge.doubtOfEnds("the rows look like positions")
          : judge.doubt("the rows look like positions", advice + OR_LINKS);
    }
    if (column(2).anyMatch(cell -> !Numbers.isNumber(cell) && builder.numberOf(cell) >= 0)) {
      boolean lists = couldListNeighbours(sample) && !isWhole(0);
      throw judge.doubtOfEnds(
          "the third holds nodes too" + (lists ? ", as with --format adjlist" : ""));
    }
    if (column(2).anyMatch("="::equals)
        || (layout.above() > 0 && sources.cardinality() > 1 && !sources.intersects(targets))) {
      throw judge.doubtOfEnds("the rows look like names with their values");
    }
  }

  private Stream<String> column(int index) {
    return sample.stream().map(row -> row.cell(index));
  }

  private boolean isNumeric(int index) {
    return column(index).allMatch(Numbers::isNumber);
  }

  private boolean isWhole(int index) {
    return column(index).allMatch(Numbers::isWhole);
  }

  private double lowest(int index) {
    return column(index).mapToDouble(Numbers::parse).min().orElse(Double.NaN);
  }

  private double highest(int index) {
    return column(index).mapToDouble(Numbers::parse).max().orElse(Double.NaN);
  }

  /** A list follows a colon or fills one cell, or the rows have many lengths. */
  private boolean hasLists() {
    return column(0).anyMatch(cell -> cell.endsWith(":"))
        || column(1).anyMatch(cell -> cell.matches("\\d+ [\\d ]+"))
        || sample.stream()
                .filter(row -> row.cells().stream().map(Numbers::isWhole).distinct().count() == 1)
                .mapToInt(Row::width)
                .distinct()
                .count()
            > 2;
  }

  /** Whether rows name each other's nodes, as lists of neighbours do and settings do not. */
  private boolean namesRecur() {
    Set<String> firsts = column(0).map(cell -> cell.replace(":", "")).collect(Collectors.toSet());
    return sample.stream()
        .flatMap(row -> row.cells().stream().skip(1))
        .flatMap(cell -> Lines.words(cell).stream())
        .anyMatch(firsts::contains);
  }

  private boolean hasFractionsAsEnds() {
    return isNumeric(0) && isNumeric(1) && !(isWhole(0) && isWhole(1));
  }

  private boolean isNameAndCoordinates() {
    return sources.cardinality() == rows
        && isNumeric(1)
        && isNumeric(2)
        && !(lowest(2) == 1 && highest(2) == 1)
        && (isWhole(2) || !builder.options().hasThreshold());
  }

  /** "id time x y" or "time id x y": each node at each time, or times with fractions. */
  private boolean looksLikeMovingNodes() {
    int firsts = sources.cardinality();
    int seconds = targets.cardinality();
    boolean eachAtEachTime =
        (long) firsts * seconds == rows
            && Math.min(lowest(0), lowest(1)) <= 1
            && !sources.equals(targets)
            && highest(0) + 1 != lowest(1)
            && Math.min(highest(2), highest(3)) > 1
            && !(isWhole(2) && lowest(3) > LEAST_TIMESTAMP);
    return Math.max(firsts, seconds) < rows
        && isNumeric(2)
        && isNumeric(3)
        && (hasFractionsAsEnds() || eachAtEachTime);
  }
}
