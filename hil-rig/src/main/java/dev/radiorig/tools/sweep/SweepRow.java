package dev.radiorig.tools.sweep;

import static dev.radiorig.options.RunOptions.BURST;
import static dev.radiorig.options.RunOptions.CONSTRUCTIVE_INTERFERENCE;
import static dev.radiorig.options.RunOptions.MESSAGE_BYTES;
import static dev.radiorig.options.RunOptions.MOVE;
import static dev.radiorig.options.RunOptions.PHY;
import static dev.radiorig.options.RunOptions.PROGRAM;
import static dev.radiorig.options.RunOptions.RADIO;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.medium.rounds.Costs;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption.Topic;
import dev.radiorig.output.export.CsvWriter;
import dev.radiorig.support.InputException;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.Evidence;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a sweep, as its cells by column. docs/reference/experiments/sweeps.md describes the
 * columns.
 */
public final class SweepRow {
  private static final String VERDICT = "verdict";
  private static final String NOTE = "note";
  private static final String DIGEST = "digest";
  private static final String RADIO_OPTIONS = "radio";

  /** How a cell comes from a run and, unless that was skipped, its result. */
  private record Column(String name, BiFunction<SweepRun, Optional<RunResult>, Optional<?>> cell) {}

  /** In the order of sweep.csv. A new one goes last, so that users' scripts keep working. */
  private static final List<Column> COLUMNS =
      List.of(
          asked("topology", run -> run.network().topology().origin()),
          asked("algorithm", run -> run.series().algorithm.name()),
          asked("k", run -> run.series().k),
          asked("loss", SweepRun::loss),
          asked("seed", SweepRun::seed),
          asked("nodes", run -> run.network().size()),
          asked("maxDegree", run -> run.network().maxDegree()),
          asked("distinguishingNumber", run -> run.network().distinguishingNumber()),
          found(VERDICT, result -> result.verdict().toString()),
          found("labelBits", result -> result.configuration().labelBits()),
          found("rounds", RunResult::rounds),
          found("deliveredRound", result -> result.execution().deliveredRound()),
          found("deliveredShare", result -> Evidence.of(result).deliveredShare()),
          found(DIGEST, RunResult::digest),
          ofFailure(NOTE, (run, result) -> result.reason()),
          found("transmissions", result -> result.totals().transmissions()),
          found("busiest", result -> result.totals().busiest(), RunResult.Busiest::transmissions),
          found(
              "largestMessageBytes",
              result -> result.totals().largestMessage(),
              Costs.LargestMessage::bytes),
          found("beyondLabel", RunResult::configuration, SweepRow::beyondLabel),
          asked(RADIO_OPTIONS, run -> run.series().description.only(Topic.RADIO).text()),
          asked("options", run -> labelerOptions(run.series())),
          ofFailure("command", (run, result) -> CommandWords.join(run.description().command())),
          asked("phy", run -> run.series().description.get(PHY)),
          found("mtu", RunResult::air, AirCosts::mtu),
          found("fragment", RunResult::air, AirCosts::fragment),
          new Column(
              "messageBytes",
              (run, result) ->
                  result
                      .map(played -> played.configuration().messageBytes())
                      .or(() -> run.series().description.find(MESSAGE_BYTES))),
          asked("packets", run -> run.series().description.only(Topic.PACKETS).text()),
          asked("goal", run -> run.series().description.only(Topic.GOAL).text()),
          asked("program", run -> run.series().description.get(PROGRAM)),
          found("largestBytes", RunResult::air, AirCosts::largestBytes),
          found("deliveredMicros", RunResult::air, AirCosts::deliveredMicros),
          found("totalMicros", RunResult::air, AirCosts::totalMicros),
          found("txMicros", RunResult::air, AirCosts::txMicros),
          found("rxMicros", RunResult::air, AirCosts::rxMicros),
          found("millijoules", RunResult::air, AirCosts::millijoules),
          found(
              "mostMillijoules",
              RunResult::air,
              air -> air.mostSpent() == null ? null : air.mostSpent().millijoules()),
          asked("otherOptions", run -> run.otherOptions().text()),
          asked("move", run -> run.faults().get(MOVE)),
          asked("burst", run -> run.faults().get(BURST)));

  /** Without the empty ones. */
  @JsonValue private final Map<String, Object> cells;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  private SweepRow(Map<String, Object> cells) {
    if (!(cells.get(VERDICT) instanceof String)) {
      throw new InputException("a row lacks its verdict");
    }
    this.cells = cells;
  }

  static SweepRow of(SweepRun run, RunResult result) {
    return of(run, Optional.of(result), Map.of());
  }

  /** The row of a run to which the algorithm does not apply. */
  static SweepRow skipped(SweepRun run, String why) {
    return of(run, Optional.empty(), Map.of(VERDICT, "skipped", NOTE, why));
  }

  private static SweepRow of(SweepRun run, Optional<RunResult> result, Map<String, String> given) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (Column column : COLUMNS) {
      (given.containsKey(column.name())
              ? Optional.of(given.get(column.name()))
              : column.cell().apply(run, result))
          .ifPresent(cell -> cells.put(column.name(), cell));
    }
    return new SweepRow(cells);
  }

  private static Column asked(String name, Function<SweepRun, @Nullable Object> cell) {
    return new Column(name, (run, result) -> Optional.ofNullable(cell.apply(run)));
  }

  private static Column found(String name, Function<RunResult, @Nullable Object> cell) {
    return found(name, result -> result, cell);
  }

  private static <P> Column found(
      String name, Function<RunResult, @Nullable P> part, Function<P, @Nullable Object> cell) {
    return new Column(name, (run, result) -> result.map(part).map(cell));
  }

  private static Column ofFailure(String name, BiFunction<SweepRun, RunResult, String> cell) {
    return new Column(
        name,
        (run, result) ->
            result
                .filter(played -> played.verdict() != Verdict.PASS)
                .map(failed -> cell.apply(run, failed)));
  }

  private static @Nullable String labelerOptions(RunSeries series) {
    String text =
        Stream.concat(
                series.labelerOptions().entrySet().stream().map(String::valueOf),
                series.borrowing().words().stream())
            .collect(joining(" "));
    return text.isEmpty() ? null : text;
  }

  private static @Nullable String beyondLabel(RunResult.Configuration run) {
    if (run.randomised() != null) {
      return run.adviceNumbers() > 0 ? "advice, seed" : "seed";
    }
    return run.adviceNumbers() > 0 ? "advice" : null;
  }

  /** One of pass, fail and skipped. */
  public String verdict() {
    return String.valueOf(cells.get(VERDICT));
  }

  @Nullable Object digest() {
    return cells.get(DIGEST);
  }

  /**
   * The cells, with the radio taken apart. The page compares an algorithm that needs constructive
   * interference with the others, as if they had one radio.
   */
  Map<String, Object> forPage() {
    RunDescription radio = RunDescription.ofText(cells.getOrDefault(RADIO_OPTIONS, "").toString());
    Map<String, Object> page = new LinkedHashMap<>(cells);
    page.compute(RADIO_OPTIONS, (key, text) -> radio.without(CONSTRUCTIVE_INTERFERENCE).text());
    page.put("constructive", radio.has(CONSTRUCTIVE_INTERFERENCE));
    page.put("weakLinks", radio.has(RADIO));
    return page;
  }

  static void writeCsv(Collection<SweepRow> rows, OutputStream out) throws IOException {
    List<String> names = COLUMNS.stream().map(Column::name).toList();
    CsvWriter csv = new CsvWriter(out);
    csv.row(names.toArray());
    for (SweepRow row : rows) {
      csv.row(names.stream().map(row.cells::get).toArray());
    }
    csv.flush();
  }
}
