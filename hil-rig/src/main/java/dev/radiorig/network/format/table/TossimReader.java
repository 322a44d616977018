package dev.radiorig.network.format.table;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.Measurement;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.Text;

/**
 * TOSSIM's link gains: rows of "gain FROM TO DB" or just "FROM TO DB", and of "noise NODE …", which
 * only name a node.
 */
public final class TossimReader {
  private TossimReader() {}

  public static boolean recognises(FileStart start) {
    return start.contains(
            "(?im)^\\h*\"?(gain([\\h,;|\"]+\\d[\\d.E+]*){2}|noise[\\h,;|\"]+\\d+)[\\h,;|\"]+[-\u2212]\\d[\\d.,]*")
        && start.contains("(?im)^\\h*\"?gain([\\h,;|\"]+[^\\s,;|\"]+){3}");
  }

  public static void read(TopologyBuilder builder) {
    if (builder.options().minRssiDbm() == null) {
      throw builder.error(
          "the file holds TOSSIM's link gains; --min-rssi DBM says which signal strength, such as"
              + " -90, makes a link");
    }
    Table table = SummaryRows.leaveOut(builder, TableReader.openAsItIs(builder), row -> true);
    long above =
        Headings.lineAboveData(
            builder, table, row -> isGain(row) || isNoise(row) || row.isNumeric(1, 3));
    table.forEachAfter(
        above,
        row -> {
          builder.at(row.line());
          if (isGain(row) || (row.width() == 3 && row.isNumeric(0, 1))) {
            int from = isGain(row) ? 1 : 0;
            builder.measure(
                node(builder, row.cell(from)),
                node(builder, row.cell(from + 1)),
                Measurement.ofStrength(row.cell(from + 2)));
          } else if (isNoise(row)) {
            node(builder, row.cell(1));
          } else {
            throw builder.error(
                "expected 'gain FROM TO DB' or 'noise NODE FLOOR VARIANCE', found '"
                    + Text.excerpt(String.join(" ", row.cells()), 60)
                    + "'");
          }
        });
  }

  /** Declares a node, whose number a spreadsheet may have written as 1.0. */
  private static String node(TopologyBuilder builder, String cell) {
    double number = Numbers.parse(cell);
    if (!(number >= 0 && number % 1 == 0)) {
      throw builder.error("expected a node's number, found '" + Text.excerpt(cell, 40) + "'");
    }
    String name = Long.toString((long) number);
    builder.node(name);
    return name;
  }

  private static boolean isGain(Row row) {
    return row.cell(0).equalsIgnoreCase("gain") && row.width() >= 4;
  }

  private static boolean isNoise(Row row) {
    return row.cell(0).equalsIgnoreCase("noise") && row.width() >= 3;
  }
}
