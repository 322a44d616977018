package dev.radiorig.run;

import dev.radiorig.input.Documents;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** What repeated runs of one experiment have come to, in all and for each device. */
public final class SoakTally {
  /** soak.json. */
  public record Report(
      int format,
      int runs,
      Map<Verdict, Integer> verdicts,
      Set<String> digests,
      List<Board> devices) {}

  /**
   * One device over all the runs that it took part in.
   *
   * @param incidents counted by kind
   * @param p50Micros the median of the runs' median round trips
   * @param p99Micros the worst of the runs' 99th percentiles
   */
  public record Board(
      String id,
      int runs,
      int passes,
      Map<String, Long> incidents,
      long p50Micros,
      long p99Micros,
      long maxMicros) {}

  private static final class Totals {
    final Map<String, Long> incidents = new TreeMap<>();
    final List<Latencies.Summary> roundTrips = new ArrayList<>();
    int runs;
    int passes;
  }

  private final Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
  private final Set<String> digests = new LinkedHashSet<>();
  private final Map<String, Totals> devices = new TreeMap<>();

  public void add(RunResult result) {
    verdicts.merge(result.verdict(), 1, Integer::sum);
    Optional.ofNullable(result.digest()).ifPresent(digests::add);
    for (RunResult.DeviceResult device : result.lab().devices()) {
      Totals totals = devices.computeIfAbsent(device.id(), fresh -> new Totals());
      totals.runs++;
      totals.passes += result.verdict() == Verdict.PASS ? 1 : 0;
      Optional.ofNullable(device.roundTrip()).ifPresent(totals.roundTrips::add);
      result.lab().incidents().stream()
          .filter(incident -> device.id().equals(incident.device()))
          .forEach(incident -> totals.incidents.merge(incident.kind(), 1L, Long::sum));
    }
  }

  /** The worst so far. */
  public Verdict verdict() {
    return Collections.max(verdicts.keySet());
  }

  public Report report() {
    List<Board> boards = new ArrayList<>();
    devices.forEach(
        (id, totals) -> {
          long[] medians =
              totals.roundTrips.stream().mapToLong(Latencies.Summary::p50Micros).sorted().toArray();
          boards.add(
              new Board(
                  id,
                  totals.runs,
                  totals.passes,
                  totals.incidents,
                  medians.length == 0 ? 0 : medians[medians.length / 2],
                  totals.roundTrips.stream()
                      .mapToLong(Latencies.Summary::p99Micros)
                      .max()
                      .orElse(0),
                  totals.roundTrips.stream()
                      .mapToLong(Latencies.Summary::maxMicros)
                      .max()
                      .orElse(0)));
        });
    return new Report(
        Documents.FORMAT,
        verdicts.values().stream().mapToInt(Integer::intValue).sum(),
        verdicts,
        digests,
        boards);
  }
}
