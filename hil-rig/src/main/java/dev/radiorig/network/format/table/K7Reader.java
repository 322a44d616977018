package dev.radiorig.network.format.table;

import dev.radiorig.input.FileStart;
import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.network.builder.TopologyBuilder;
import java.util.List;
import java.util.stream.Stream;

/** Link measurements as in k7 files: a line of JSON, then a table with src, dst and pdr. */
public final class K7Reader {
  private K7Reader() {}

  public static boolean recognises(FileStart start) {
    return start.startsWith("\\{.*\\}\\s*\\R.*(?i:\\bsrc\\b.*\\bdst\\b)");
  }

  static boolean isHeader(Row row) {
    return LinkColumns.isHeader(row) && row.column(List.of("pdr")) >= 0;
  }

  public static void read(TopologyBuilder builder) {
    String head = builder.file().head();
    int preamble =
        head.stripLeading().startsWith("{")
            ? (int) head.lines().takeWhile(String::isBlank).count() + 1
            : 0;
    read(builder, TableReader.open(builder, preamble));
  }

  static void read(TopologyBuilder builder, Table table) {
    Row header =
        table
            .findHeader(row -> LinkColumns.isHeader(row) && !MeasuredColumns.of(row).isEmpty())
            .orElseThrow(
                () ->
                    builder.error(
                        "expected a header with the columns src, dst and pdr; --columns names"
                            + " others"));
    LinkColumns ends = LinkColumns.of(header).orElseThrow();
    MeasuredColumns measured = MeasuredColumns.of(header);
    if (!builder.options().hasThreshold()) {
      throw builder.error(
          "the file holds link measurements; " + adviceFor(measured) + " makes a link");
    }
    builder.notes().readAs(measured.describe(ends));
    SummaryRows.belowLinks(builder, table, header.line(), ends)
        .forEachAfter(
            header.line(),
            row -> {
              builder.at(row.line());
              List<String> named =
                  Stream.of(row.cell(ends.source()), row.cell(ends.target()))
                      .filter(name -> !Numbers.isBlank(name))
                      .toList();
              named.forEach(builder::node);
              if (named.size() < 2 || measured.in(row).isBlank()) {
                builder.count(1, "row", "without src, dst or pdr left out");
              } else {
                builder.measure(named.get(0), named.get(1), measured.in(row));
              }
            });
  }

  private static String adviceFor(MeasuredColumns measured) {
    String ratio = "--min-pdr P says which delivery ratio, such as 0.5,";
    String strength = "--min-rssi DBM says which signal strength, such as -90,";
    return measured.strength() < 0
        ? ratio
        : measured.ratio() < 0 ? strength : ratio + " or " + strength;
  }
}
