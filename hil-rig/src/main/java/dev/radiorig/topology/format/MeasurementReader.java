package dev.radiorig.topology.format;

import dev.radiorig.input.Numbers;
import dev.radiorig.input.Row;
import dev.radiorig.input.Table;
import dev.radiorig.support.Text;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Link measurements as in k7 files. Two nodes are linked if the mean delivery ratio of their rows
 * reaches {@code --min-pdr} in both directions.
 */
final class MeasurementReader {
  private static final List<String> PDR = List.of("pdr");
  private static final double ROUNDING = 1e-9;

  private record Arc(String from, String to) {}

  private MeasurementReader() {}

  static boolean isHeader(Row row) {
    return EdgeListReader.isHeader(row) && row.column(PDR) >= 0;
  }

  static void read(Draft draft, Table table) {
    Row header =
        table
            .findHeader(MeasurementReader::isHeader)
            .orElseThrow(() -> draft.error("expected a header with the columns src, dst and pdr"));
    double threshold = draft.minPdr() - ROUNDING;
    LinkColumns ends = LinkColumns.of(header).orElseThrow();
    int pdrColumn = header.column(PDR);
    Map<Arc, DoubleSummaryStatistics> ratios = new LinkedHashMap<>();
    table.forEachAfter(
        header.line(),
        row -> {
          draft.at(row.line());
          Arc arc = new Arc(row.cell(ends.source()), row.cell(ends.target()));
          String pdr = row.cell(pdrColumn);
          Stream.of(arc.from(), arc.to())
              .filter(name -> !Numbers.isBlank(name))
              .forEach(draft::node);
          if (Numbers.isBlank(arc.from()) || Numbers.isBlank(arc.to()) || Numbers.isBlank(pdr)) {
            draft.oddities().count(1, "row", "without src, dst or pdr left out");
          } else if (Numbers.parse(pdr) >= 0 && Numbers.parse(pdr) <= 1) {
            ratios
                .computeIfAbsent(arc, fresh -> new DoubleSummaryStatistics())
                .accept(Numbers.parse(pdr));
          } else {
            throw draft.error("expected a pdr from 0 to 1, found '" + Text.excerpt(pdr, 40) + "'");
          }
        });
    Set<Arc> good =
        ratios.entrySet().stream()
            .filter(entry -> entry.getValue().getAverage() >= threshold)
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (draft.options().oneWay() == ReadOptions.OneWay.DROP) {
      good.forEach(arc -> draft.link(arc.from(), arc.to()));
      return;
    }
    for (Arc arc : good) {
      boolean mutual = good.contains(new Arc(arc.to(), arc.from()));
      boolean kept = mutual || draft.options().oneWay() == ReadOptions.OneWay.KEEP;
      draft.oddities().count(mutual ? 0 : 1, "one-way link", kept ? "made two-way" : "left out");
      if (kept && (!mutual || arc.from().compareTo(arc.to()) <= 0)) {
        draft.link(arc.from(), arc.to());
      }
    }
  }
}
