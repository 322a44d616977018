package dev.radiorig.network.format.table;

import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The titles and unknown headers that stand above a table's data. */
final class Headings {
  static final List<String> TIME =
      List.of(
          "time", "timestamp", "timestep", "datetime", "simtime", "epoch", "t", "step", "frame");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(in"
              + " )?([kcm]?m|met(er|re)s?|ft|feet|mi|px|°[NESW]?|deg(rees?)?(_\\w+)?|dBm?|%|percent|m?s|sec|[kMG]?Hz|m?[JWV]|mAh)[)\\]]?");
  private static final Pattern NO_UNIT =
      Pattern.compile("(?i)[(\\[]?([-–—]*|units?:?|einheit|text|string)[)\\]]?");

  private Headings() {}

  /** Leaves out a row that stands between a header and its numbers, and holds their units. */
  static Table withoutUnits(TopologyBuilder builder, Table table) {
    List<Row> words =
        table.sample().stream()
            .takeWhile(row -> row.cells().stream().noneMatch(Numbers::isNumber))
            .toList();
    if (words.size() < 2) {
      return table;
    }
    Row last =
        words.stream()
            .skip(1)
            .limit(MatrixLayout.TOP_WITHIN)
            .filter(Headings::saysNoUnits)
            .findFirst()
            .orElse(words.get(words.size() - 1));
    List<Row> data = table.sampleAfter(last.line());
    int[] filled =
        IntStream.range(0, last.width())
            .filter(
                column ->
                    !Numbers.isBlank(last.cell(column))
                        && !NO_UNIT.matcher(last.cell(column)).matches())
            .toArray();
    long units =
        Arrays.stream(filled)
            .filter(
                column ->
                    UNIT.matcher(last.cell(column)).matches()
                        && data.stream().anyMatch(row -> row.isNumeric(column, column + 1))
                        && data.stream().noneMatch(row -> row.cells().contains(last.cell(column))))
            .count();
    // Beside a single unit, any other word would rather be a node.
    if ((units == 0 && !saysNoUnits(last))
        || (units == 1 && filled.length > 1)
        || words.get(words.size() - 2).width() < last.width()) {
      return table;
    }
    builder.remark(
        "line " + last.line() + " is taken for units and left out; nothing is converted");
    return table.without(row -> row.line() == last.line());
  }

  private static boolean saysNoUnits(Row row) {
    return row.cells().stream().map(Lines::trim).allMatch(NO_UNIT.asMatchPredicate());
  }

  /** R's write.table gives its row numbers no title at all; this gives them an empty one. */
  static Row withRowNumbers(Row header, List<Row> data) {
    boolean numbered =
        header.width() > 1
            && IntStream.range(0, data.size())
                .allMatch(
                    i ->
                        data.get(i).width() == header.width() + 1
                            && data.get(i).cell(0).equals(Integer.toString(i + 1)));
    return numbered
        ? new Row(header.line(), Stream.concat(Stream.of(""), header.cells().stream()).toList())
        : header;
  }

  /** Tells of the lines above a header, lest one of them was meant as data. */
  static void countTitle(TopologyBuilder builder, Table table, Row header) {
    builder.count(table.sample().indexOf(header), "line", "above the header taken for a title");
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
    builder.count(above.size(), "line", "above the data taken for a heading");
    return above.get(above.size() - 1).line();
  }
}
