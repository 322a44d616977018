package dev.radiorig.network.format.table;

import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.List;
import java.util.function.Predicate;

/** The titles and unknown headers that stand above a table's data. */
final class Headings {
  static final List<String> TIME =
      List.of(
          "time", "timestamp", "timestep", "datetime", "simtime", "epoch", "t", "step", "frame");

  private Headings() {}

  /** Tells of the lines above a header, lest one of them was meant as data. */
  static void countTitle(TopologyBuilder builder, Table table, Row header) {
    builder
        .notes()
        .count(table.sample().indexOf(header), "line", "above the header taken for a title");
  }

  /**
   * For a table without a known header: the last line of whatever stands above its data, or 0.
   *
   * @param isData true of every row of data, and of no title or header
   */
  static long lineAboveData(TopologyBuilder builder, Table table, Predicate<Row> isData) {
    List<Row> sample = table.sample();
    List<Row> above = sample.stream().takeWhile(isData.negate()).toList();
    if (above.isEmpty()
        || above.size() > 5
        || above.size() == sample.size()
        || !sample.stream().skip(above.size()).allMatch(isData)) {
      return 0;
    }
    builder.notes().count(above.size(), "line", "above the data taken for a heading");
    return above.get(above.size() - 1).line();
  }
}
