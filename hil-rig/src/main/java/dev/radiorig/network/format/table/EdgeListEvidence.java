package dev.radiorig.network.format.table;

import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.network.builder.Weights;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Almost any table can be read as links. One without a known header is accepted only if it shows no
 * sign of being something else, and some sign that its first two columns are a link's ends.
 */
final class EdgeListEvidence {
  private static final String UNCLEAR =
      "it is not clear that the first two columns are a link's ends";
  private static final String OR_LINKS =
      ", or --format edges if the first two columns are links, or --columns source=N,target=M if"
          + " others are";
  private static final String NAME_THE_COLUMNS =
      "; if two columns are, name them with --columns source=N,target=M";

  /** Enough to judge by; weights or times may all differ. */
  private static final int SAMPLED = 10_000;

  /** KONECT follows a weight with seconds since 1970, which are no coordinate. */
  private static final double LEAST_TIMESTAMP = 1e8;

  private final TopologyBuilder builder;
  private final EdgeListLayout layout;
  private final List<ColumnProfile> profiles =
      Stream.generate(ColumnProfile::new).limit(4).toList();
  private final BitSet sources = new BitSet();
  private final BitSet targets = new BitSet();
  private final List<Row> sample = new ArrayList<>();
  private final Set<String> thirds = new HashSet<>();
  private final Set<Integer> plainWidths = new HashSet<>();

  /** The nodes of all rows but the first, which may only be the counts. */
  private final BitSet laterNodes = new BitSet();

  private long rows;
  private int widest;
  private boolean hasWordsBeyondEnds;
  private boolean hasOnlyMatrixEntries = true;
  private boolean hasLists;

  EdgeListEvidence(TopologyBuilder builder, EdgeListLayout layout) {
    this.builder = builder;
    this.layout = layout;
  }

  /** In lists of neighbours, each node has one row. */
  static boolean couldListNeighbours(List<Row> rows) {
    return rows.stream().anyMatch(row -> row.width() > 1)
        && rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
  }

  /** Takes a row, with the numbers of the nodes at its ends. */
  void examine(Row whole, int source, int target) {
    Row row = new Row(whole.line(), whole.cells().subList(layout.ends().source(), whole.width()));
    sources.set(source);
    targets.set(target);
    if (rows++ > 0) {
      laterNodes.set(source);
      laterNodes.set(target);
    }
    for (int column = 0; column < profiles.size(); column++) {
      profiles.get(column).add(row.cell(column));
    }
    boolean hasAttributes = row.cell(2).startsWith("{");
    if (!hasAttributes) {
      widest = Math.max(widest, row.width());
      hasWordsBeyondEnds = hasWordsBeyondEnds || !row.isNumeric(2, row.width());
    }
    if (plainWidths.size() < 4
        && !hasAttributes
        && !plainWidths.contains(row.width())
        && row.cells().stream()
            .allMatch(cell -> Numbers.isWhole(cell) == Numbers.isWhole(row.cell(1)))) {
      plainWidths.add(row.width());
    }
    if (rows <= SAMPLED) {
      sample.add(
          new Row(row.line(), List.copyOf(row.cells().subList(0, Math.min(row.width(), 4)))));
    }
    if (row.width() > 2 && thirds.size() < SAMPLED) {
      thirds.add(row.cell(2));
    }
    hasOnlyMatrixEntries =
        hasOnlyMatrixEntries
            && row.width() > 2
            && Stream.of(0, 1)
                .map(row::cell)
                .allMatch(cell -> cell.equals("1") || !Weights.isLink(cell));
    hasLists =
        hasLists
            || row.cell(0).endsWith(":")
            || (row.cell(1).contains(" ")
                && Lines.words(row.cell(1)).stream().allMatch(Numbers::isWhole));
  }

  /** After the last row: refuses a table that has not shown that it holds links. */
  void requireEnough() {
    if (rows == 0) {
      return;
    }
    builder.at(0);
    refuseCountsLine(sample.get(0));
    refuseOtherTables(sample.get(0));
    if (!(sources.intersects(targets) ? sharesEnoughNames() : isStarOrBipartite())) {
      throw builder.error(UNCLEAR + NAME_THE_COLUMNS);
    }
  }

  private void refuseCountsLine(Row first) {
    boolean aloneOfItsWidth = sample.stream().skip(1).allMatch(row -> row.width() > 2);
    if (rows > 2
        && first.width() == 2
        && first.cell(1).equals(Long.toString(rows - 1))
        && (first.cell(0).equals(Integer.toString(laterNodes.cardinality()))
            || (aloneOfItsWidth && Numbers.parse(first.cell(0)) > laterNodes.cardinality()))) {
      throw builder
          .file()
          .error(
              first.line(),
              "this line may be the numbers of nodes and links; put # in front of it, or give"
                  + " --format edges if it is a link");
    }
  }

  private void refuseOtherTables(Row first) {
    if (first.column(List.of("id")) == 0 && first.column(List.of("label", "name")) == 1) {
      throw builder.error("this looks like a table of nodes; give the table of links" + OR_LINKS);
    }
    if (rows > 2 && hasOnlyMatrixEntries && !looksLikeMovingNodes()) {
      throw builder.error("the rows look like a matrix, but not a square one; mend it" + OR_LINKS);
    }
    if (hasLists || plainWidths.size() > 2) {
      throw builder.error(
          couldListNeighbours(sample) && namesRecur()
              ? "the rows look like lists of neighbours; give --format adjlist" + OR_LINKS
              : UNCLEAR + NAME_THE_COLUMNS);
    }
    if (looksLikeMovingNodes()) {
      throw builder.error(
          "the rows look like the positions of moving nodes, which are not read; keep one row for"
              + " each node, or name the ends of links with --columns source=N,target=M");
    }
    if (looksLikeContacts()) {
      throw builder.error(
          UNCLEAR
              + ", since the first may be a time; give --columns source=2,target=3 if it is, or"
              + " --columns source=1,target=2 if it is a node");
    }
    if (rows > 1 && builder.options().hasThreshold() && isNameAndCoordinates()) {
      throw builder.error(UNCLEAR + NAME_THE_COLUMNS);
    }
    if (rows > 1 && (hasFractionsAsEnds() || isNameAndCoordinates())) {
      throw builder.error(
          "the rows look like positions; if so, give --range R to link the nodes within that"
              + " distance"
              + (column(2).isNumeric() && column(2).highest() < 0
                  ? ", or --min-rssi DBM if column 3 holds signal strengths"
                  : "")
              + OR_LINKS);
    }
    if (hasNodesInThirdColumn()) {
      throw builder.error(
          UNCLEAR
              + (couldListNeighbours(sample) && !column(0).isWhole()
                  ? "; give --format adjlist if rows list a node's neighbours" + OR_LINKS
                  : NAME_THE_COLUMNS));
    }
  }

  private ColumnProfile column(int index) {
    return profiles.get(index);
  }

  private boolean isNumericThroughout(int index) {
    return column(index).isNumeric() && column(index).cells() == rows;
  }

  /** Whether rows name each other's nodes, as lists of neighbours do and settings do not. */
  private boolean namesRecur() {
    Set<String> firsts =
        sample.stream().map(row -> row.cell(0).replace(":", "")).collect(Collectors.toSet());
    return sample.stream()
        .flatMap(row -> row.cells().stream().skip(1))
        .flatMap(cell -> Lines.words(cell).stream())
        .anyMatch(firsts::contains);
  }

  private boolean hasFractionsAsEnds() {
    return column(0).isNumeric()
        && column(1).isNumeric()
        && !(column(0).isWhole() && column(1).isWhole());
  }

  private boolean isNameAndCoordinates() {
    return isNumericThroughout(1)
        && isNumericThroughout(2)
        && sources.cardinality() == rows
        && !(column(2).lowest() == 1 && column(2).highest() == 1)
        && (column(2).isWhole() || !builder.options().hasThreshold());
  }

  /** As the two sides of a bipartite graph do, and times and nodes do not. */
  private boolean countsOnAcrossColumns() {
    return column(0).highest() + 1 == column(1).lowest();
  }

  /**
   * "id time x y" or "time id x y": each node at each time, counted from 0 or 1, or times with
   * fractions.
   */
  private boolean looksLikeMovingNodes() {
    int firsts = sources.cardinality();
    int seconds = targets.cardinality();
    boolean eachAtEachTime =
        (long) firsts * seconds == rows
            && seconds > 1
            && firsts > 1
            && Math.min(column(0).lowest(), column(1).lowest()) <= 1
            && !sources.equals(targets)
            && !countsOnAcrossColumns()
            && column(2).highest() > 1
            && column(3).highest() > 1
            && !(column(2).isWhole() && column(3).lowest() > LEAST_TIMESTAMP);
    return isNumericThroughout(2)
        && isNumericThroughout(3)
        && firsts < rows
        && seconds < rows
        && (hasFractionsAsEnds() || eachAtEachTime);
  }

  /** "time i j": the first column rises, and the third is more like the second than it is. */
  private boolean looksLikeContacts() {
    boolean numbersTheRows =
        column(0).highest() - column(0).lowest() == rows - 1 && sources.cardinality() == rows;
    boolean star = sources.cardinality() == 1 && targets.cardinality() == rows;
    if (rows < 2
        || !column(0).isAscending()
        || numbersTheRows
        || countsOnAcrossColumns()
        || star
        || (sources.intersects(targets) && !sharesNamesByChance())
        || !column(1).isWhole()
        || !column(2).isWhole()
        || column(2).cells() < rows
        || thirds.size() < 2
        || sample.stream().anyMatch(row -> row.cell(1).equals(row.cell(2)))) {
      return false;
    }
    return column(1).overlaps(column(2))
        || column(0).lowest() > Math.max(column(1).highest(), column(2).highest()) + rows;
  }

  /**
   * Weights are numbers, and so may equal a node's name by chance; but not most of them, while the
   * first column's never do.
   */
  private boolean hasNodesInThirdColumn() {
    List<String> nodes = thirds.stream().filter(third -> builder.numberOf(third) >= 0).toList();
    return nodes.stream().anyMatch(name -> !Numbers.isNumber(name))
        || (nodes.size() > 1
            && 2 * nodes.size() > thirds.size()
            && (!sources.intersects(targets) || sharesNamesByChance()));
  }

  /**
   * A time or a row's number may well equal a node's. It shows where the first two columns make
   * poor links, with loops, repeats or gaps among the numbers, while the second and third make good
   * ones.
   */
  private boolean sharesNamesByChance() {
    if (sample.size() < 4
        || sample.stream()
            .anyMatch(row -> !Numbers.isWhole(row.cell(2)) || row.cell(1).equals(row.cell(2)))) {
      return false;
    }
    double alike = likeness(1, 2);
    boolean smallerFirst =
        sample.size() >= 8
            && alike > 0
            && sample.stream()
                .allMatch(row -> Numbers.parse(row.cell(1)) < Numbers.parse(row.cell(2)));
    if (hasRepeatedPair() || sample.stream().anyMatch(row -> row.cell(0).equals(row.cell(1)))) {
      return smallerFirst || alike > Math.min(0.3, 2 * likeness(0, 1));
    }
    double span =
        Math.max(column(0).highest(), column(1).highest())
            - Math.min(column(0).lowest(), column(1).lowest());
    return span >= builder.nodeCount()
        && (smallerFirst || alike > Math.max(0.3, 2 * likeness(0, 1)));
  }

  /** Of the names in either of two columns, the share that is in both. */
  private double likeness(int a, int b) {
    Set<String> first = sample.stream().map(row -> row.cell(a)).collect(Collectors.toSet());
    Set<String> second = sample.stream().map(row -> row.cell(b)).collect(Collectors.toSet());
    double both = (double) first.stream().filter(second::contains).count();
    return both / (first.size() + second.size() - both);
  }

  /** Both ends are drawn from the same names. In prose or a log, a few words recur by chance. */
  private boolean sharesEnoughNames() {
    BitSet shared = (BitSet) sources.clone();
    shared.and(targets);
    return !hasWordsBeyondEnds
        || 20L * shared.cardinality() >= Math.min(sources.cardinality(), targets.cardinality());
  }

  /** With no name at both ends, the shape of the rows is all the evidence that there can be. */
  private boolean isStarOrBipartite() {
    boolean endsAreAlike = column(0).isNumeric() == column(1).isNumeric();
    if (column(0).isSymbols()
        || column(1).isSymbols()
        || (layout.above() > 0 && sources.cardinality() > 1)) {
      return false;
    }
    if (rows > 2 && sources.cardinality() == rows && targets.cardinality() == rows) {
      // Links that never meet are rather names with their values, or points.
      return endsAreAlike
          && !hasWordsBeyondEnds
          && (!column(0).isNumeric()
              || Math.max(column(0).highest(), column(1).highest()) <= 4.0 * rows);
    }
    if (hasWordsBeyondEnds) {
      return endsAreAlike && hasOneLabelToALink() && !(hasKeyword() && thirds.size() == rows);
    }
    return widest <= 2 || !hasKeyword() || (widest <= 3 && !hasRepeatedPair());
  }

  /** One word that all rows have beside names of another kind: "node 1 10 20", or "n1 at 10 20". */
  private boolean hasKeyword() {
    return (sources.cardinality() == 1 && column(0).isWords() && column(1).isNumeric())
        || (targets.cardinality() == 1 && column(1).isWords() && !column(0).isWords());
  }

  /** Each pair stands once, with a word such as its kind and perhaps a number. A log has more. */
  private boolean hasOneLabelToALink() {
    return widest <= 4
        && column(2).cells() == rows
        && !column(2).isSymbols()
        && (widest == 3 || column(2).isNumeric() || column(3).isNumeric())
        && !hasRepeatedPair();
  }

  private boolean hasRepeatedPair() {
    return sample.stream().map(row -> row.cells().subList(0, 2)).distinct().count() < sample.size();
  }
}
