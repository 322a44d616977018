package dev.radiorig.network.format.table;

import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.ColumnChoice;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.stream.IntStream;

/** Decides what a table holds, from its header or its shape. */
public final class TableReader {
  private TableReader() {}

  public static void read(TopologyBuilder builder) {
    Table table = open(builder);
    boolean hasRange = builder.options().range() != null;
    ColumnChoice chosen = builder.options().columns();
    if (chosen.isEmpty()) {
      refuseInet(builder, table);
    }
    if (chosen.hasPosition()) {
      PositionReader.read(builder, table);
    } else if (table.findHeader(K7Reader::isHeader).isPresent()) {
      K7Reader.read(builder, table);
    } else if (chosen.isEmpty() && MatrixReader.recognises(table, hasRange)) {
      MatrixReader.read(builder, table);
    } else if (table.findHeader(LinkColumns::isHeader).isEmpty()
        && (hasRange || PositionReader.header(table).isPresent())) {
      PositionReader.read(builder, table);
    } else {
      EdgeListReader.read(builder, table, false);
    }
  }

  static Table open(TopologyBuilder builder) {
    return open(builder, 0);
  }

  static Table open(TopologyBuilder builder, int preambleLines) {
    Table table = new Table(builder.file(), preambleLines);
    if (table.sample().isEmpty()) {
      throw builder.error("the file holds no rows");
    }
    return ChosenColumns.apply(builder, Headings.withoutUnits(builder, table));
  }

  /** For a format whose columns have no roles to choose. */
  static Table openAsItIs(TopologyBuilder builder) {
    builder.requireChosenColumns();
    return open(builder);
  }

  /**
   * Inet writes the numbers of nodes and links, a row "id x y" for each node, and then the links.
   */
  private static void refuseInet(TopologyBuilder builder, Table table) {
    List<Row> rows = table.sample();
    // The counts are separated by a space even where the other rows have tabs.
    Row counts = new Row(rows.get(0).line(), Lines.words(String.join(" ", rows.get(0).cells())));
    if (counts.width() != 2
        || !counts.cells().stream().allMatch(Numbers::isWhole)
        || rows.size() < 4) {
      return;
    }
    long nodes = Long.parseLong(counts.cell(0));
    long links = Long.parseLong(counts.cell(1));
    int first = rows.get(1).cell(0).equals("1") ? 1 : 0;
    if (nodes > 1
        && links > 0
        && (table.isWhole() ? rows.size() == 1 + nodes + links : rows.size() <= 1 + nodes + links)
        && IntStream.range(1, (int) Math.min(rows.size(), 1 + nodes))
            .allMatch(
                i ->
                    rows.get(i).width() >= 3
                        && rows.get(i).cell(0).equals(Integer.toString(first + i - 1)))) {
      throw builder.error(
          counts,
          "this looks like the output of Inet, which is not read: this counts line gives the"
              + " numbers of nodes and links, and a row for each node follows; keep only the"
              + " last "
              + Text.count(links, "row")
              + ", under a header source target");
    }
  }

  /** Refuses what can only be a fragment of some other notation, such as "[(0" or "{}". */
  static String nodeName(TopologyBuilder builder, String cell) {
    int open = 0;
    for (int i = 0; i < cell.length(); i++) {
      open += "([".indexOf(cell.charAt(i)) >= 0 ? 1 : ")]".indexOf(cell.charAt(i)) >= 0 ? -1 : 0;
    }
    if (open != 0 || cell.startsWith("{")) {
      throw builder.error(
          "expected a node's name, found '"
              + Text.excerpt(cell, 40)
              + "'; write one link to a line, as two names");
    }
    return cell;
  }
}
