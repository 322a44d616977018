package dev.radiorig.input;

import dev.radiorig.medium.radio.Graph;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A table that gives some nodes one text each, such as their messages or their labels. */
public final class NodeValues {
  private static final List<String> NODE_COLUMNS =
      List.of("node", "nodeid", "nodename", "source", "id", "name");

  private NodeValues() {}

  /**
   * Reads texts by node, in the file's order.
   *
   * @param valueColumns what a header may call the second column; the first name is used in errors
   */
  public static Map<String, String> read(InputFile file, Graph graph, List<String> valueColumns) {
    Table table = new Table(file);
    Optional<Row> header =
        table.findHeader(row -> row.column(NODE_COLUMNS) >= 0 && row.column(valueColumns) >= 0);
    int nodeColumn = header.map(row -> row.column(NODE_COLUMNS)).orElse(0);
    int valueColumn = header.map(row -> row.column(valueColumns)).orElse(1);
    int width = header.map(Row::width).orElse(2);
    Map<String, String> values = new LinkedHashMap<>();
    table.forEachAfter(
        header.map(Row::line).orElse(0L),
        row -> {
          if (graph.indexOf(row.cell(nodeColumn)) < 0
              && String.join("", row.cells()).matches("[- ]*")) {
            return; // A row of units, of which these columns have none.
          }
          String node =
              graph.name(
                  Suggestions.node(
                      graph, nameIn(graph, row.cell(nodeColumn)), file.at(row.line())));
          boolean restOfLine = table.isSpaceSeparated() && valueColumn == width - 1;
          if (row.width() > width && !restOfLine) {
            throw file.error(
                row.line(),
                "expected "
                    + width
                    + " columns, found "
                    + row.width()
                    + "; put the "
                    + valueColumns.get(0)
                    + " in double quotes");
          }
          List<String> parts =
              row.cells()
                  .subList(
                      Math.min(valueColumn, row.width()),
                      restOfLine ? row.width() : Math.min(valueColumn + 1, row.width()));
          if (values.put(node, String.join(" ", parts).replace("\r\n", "\n").replace('\r', '\n'))
              != null) {
            throw file.error(row.line(), "node " + node + " already has a " + valueColumns.get(0));
          }
        });
    if (values.isEmpty()) {
      throw file.error(0, "expected rows of node and " + valueColumns.get(0) + ", found none");
    }
    return values;
  }

  /** A spreadsheet or pandas may have written node 7 as 7.0 or 7E+00. */
  private static String nameIn(Graph graph, String cell) {
    boolean respelled =
        graph.indexOf(cell) < 0
            && cell.matches("\\d{1,15}[.,]0{1,2}|\\d(\\.\\d+)?[eE]\\+0\\d")
            && Numbers.parse(cell) % 1 == 0;
    return respelled ? Long.toString((long) Numbers.parse(cell)) : cell;
  }
}
