package dev.radiorig.topology.format;

import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Almost any table can be read as links. This watches one that has no known header for signs that
 * it is something else.
 */
final class EdgeListDoubts {
  private static final String OR_LINKS =
      ", or --format edges if the first two columns are links, or a header with source and target"
          + " if others are";

  private final Draft draft;
  private final LinkColumns columns;
  private final boolean hasUnknownHeading;
  private final Set<String> sources = new HashSet<>();
  private final Set<String> targets = new HashSet<>();
  private final Set<String> thirds = new HashSet<>();
  private final Set<Integer> widths = new HashSet<>();
  private @Nullable Row first;
  private long rows;
  private boolean hasNumberPairs = true;
  private boolean hasCoordinatePairs = true;
  private boolean hasFraction;
  private boolean weightsAreOne = true;
  private boolean hasOnlyMatrixEntries = true;
  private boolean hasLists;

  EdgeListDoubts(Draft draft, LinkColumns columns, boolean hasUnknownHeading) {
    this.draft = draft;
    this.columns = columns;
    this.hasUnknownHeading = hasUnknownHeading;
  }

  void examine(Row whole) {
    Row row = new Row(whole.line(), whole.cells().subList(columns.source(), whole.width()));
    // The first row is kept apart, since it may only be the counts.
    if (rows++ == 0) {
      first = row;
    } else {
      note(row);
    }
    if (widths.size() < 4
        && !row.cell(2).startsWith("{")
        && row.cells().stream()
            .allMatch(cell -> Numbers.isWhole(cell) == Numbers.isWhole(row.cell(1)))) {
      widths.add(row.width());
    }
    hasNumberPairs = hasNumberPairs && row.isNumeric(1, 3);
    hasCoordinatePairs = hasCoordinatePairs && row.isNumeric(0, 2);
    hasFraction =
        hasFraction
            || (hasCoordinatePairs
                && !(Numbers.isWhole(row.cell(0)) && Numbers.isWhole(row.cell(1))));
    weightsAreOne = weightsAreOne && Numbers.parse(row.cell(2)) == 1;
    hasOnlyMatrixEntries =
        hasOnlyMatrixEntries
            && row.width() > 2
            && Stream.of(0, 1)
                .map(row::cell)
                .allMatch(cell -> cell.equals("1") || !MatrixReader.isLink(cell));
    hasLists =
        hasLists
            || row.cell(0).endsWith(":")
            || (row.cell(1).contains(" ")
                && Lines.words(row.cell(1)).stream().allMatch(Numbers::isWhole));
  }

  private void note(Row row) {
    sources.add(row.cell(0));
    targets.add(row.cell(1));
    // A sample is enough, and weights or times may all differ.
    if (row.width() > 2 && thirds.size() < 10_000) {
      thirds.add(row.cell(2));
    }
  }

  void refuseIfAny() {
    if (first == null) {
      return;
    }
    draft.at(0);
    long otherNodes =
        sources.size() + targets.stream().filter(target -> !sources.contains(target)).count();
    if (rows > 2
        && first.width() == 2
        && first.cell(0).equals(Long.toString(otherNodes))
        && first.cell(1).equals(Long.toString(rows - 1))) {
      throw draft
          .file()
          .error(
              first.line(),
              "this line may be the numbers of nodes and links; put # in front of it, or give"
                  + " --format edges if it is a link");
    }
    if (first.column(List.of("id")) == 0 && first.column(List.of("label", "name")) == 1) {
      throw draft.error("this looks like a table of nodes; give the table of links" + OR_LINKS);
    }
    note(first);
    if (rows > 2 && hasOnlyMatrixEntries) {
      throw draft.error("the rows look like a matrix, but not a square one; mend it" + OR_LINKS);
    }
    if (hasLists || widths.size() > 2) {
      throw draft.error("the rows look like lists of neighbours; give --format adjlist" + OR_LINKS);
    }
    if (rows > 1
        && ((hasNumberPairs && sources.size() == rows && !weightsAreOne)
            || (hasCoordinatePairs && hasFraction))) {
      throw draft.error(
          "the rows look like positions; give --range R to link the nodes within that distance"
              + OR_LINKS);
    }
    if (hasNodesInThirdColumn()
        || (hasUnknownHeading
            && rows > 1
            && sources.size() > 1
            && Collections.disjoint(sources, targets))) {
      throw draft.error(
          "it is not clear that the first two columns are a link's ends; give --format adjlist if"
              + " rows list a node's neighbours"
              + OR_LINKS);
    }
  }

  /**
   * Weights are numbers, and so may equal a node's name by chance; but not most of them, while the
   * first column's never do.
   */
  private boolean hasNodesInThirdColumn() {
    List<String> nodes =
        thirds.stream()
            .filter(third -> sources.contains(third) || targets.contains(third))
            .toList();
    return nodes.stream().anyMatch(name -> !Numbers.isNumber(name))
        || (nodes.size() > 1
            && 2 * nodes.size() > thirds.size()
            && Collections.disjoint(sources, targets));
  }
}
