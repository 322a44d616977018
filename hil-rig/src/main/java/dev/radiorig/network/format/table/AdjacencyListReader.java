package dev.radiorig.network.format.table;

import dev.radiorig.input.Lines;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.List;

/** A node and its neighbours to a row. */
public final class AdjacencyListReader {
  private AdjacencyListReader() {}

  public static void read(TopologyBuilder builder) {
    Table table =
        SummaryRows.belowLinks(builder, TableReader.openAsItIs(builder), 0, LinkColumns.FIRST_TWO);
    table.forEachAfter(
        0,
        row -> {
          builder.at(row.line());
          String node = TableReader.nodeName(builder, row.cell(0).replaceFirst(":$", ""));
          builder.node(node);
          for (int column = 1; column < row.width(); column++) {
            List<String> words = Lines.words(row.cell(column));
            for (String neighbour :
                words.stream().allMatch(Numbers::isWhole)
                    ? words
                    : List.of(TableReader.nodeName(builder, row.cell(column)))) {
              builder.node(neighbour);
              builder.link(node, neighbour);
            }
          }
        });
  }
}
