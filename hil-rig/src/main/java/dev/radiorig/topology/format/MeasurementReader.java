package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import java.util.List;
import java.util.stream.Stream;

/** Link measurements as in k7 files: a table with the columns src, dst and pdr. */
final class MeasurementReader {
  private static final List<String> PDR = List.of("pdr");

  private MeasurementReader() {}

  static boolean isHeader(Row row) {
    return EdgeListReader.isHeader(row) && row.column(PDR) >= 0;
  }

  static void read(Draft draft, Table table) {
    Row header =
        table
            .findHeader(MeasurementReader::isHeader)
            .orElseThrow(() -> draft.error("expected a header with the columns src, dst and pdr"));
    Measurements measurements = new Measurements(draft);
    LinkColumns ends = LinkColumns.of(header).orElseThrow();
    int pdrColumn = header.column(PDR);
    table.forEachAfter(
        header.line(),
        row -> {
          draft.at(row.line());
          String from = row.cell(ends.source());
          String to = row.cell(ends.target());
          String pdr = row.cell(pdrColumn);
          if (Stream.of(from, to, pdr).anyMatch(Numbers::isBlank)) {
            Stream.of(from, to).filter(name -> !Numbers.isBlank(name)).forEach(draft::node);
            draft.oddities().count(1, "row", "without src, dst or pdr left out");
          } else {
            measurements.add(from, to, pdr);
          }
        });
    measurements.link();
  }
}
