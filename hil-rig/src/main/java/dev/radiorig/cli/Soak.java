package dev.radiorig.cli;

import static java.util.stream.Collectors.joining;

import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.output.report.Summary;
import dev.radiorig.run.SoakTally;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * {@code rig run --repeat}: one run after another, each in a folder of its own, and one summary.
 */
final class Soak {
  private static final String SUMMARY = "soak.json";

  private Soak() {}

  /** Returns the exit status of the worst run. */
  static int run(
      int times, RunFolder folder, Function<RunFolder, RunResult> once, Terminal terminal) {
    SoakTally tally = new SoakTally();
    for (int number = 1; number <= times; number++) {
      String name =
          String.format(Locale.ROOT, "run-%0" + Integer.toString(times).length() + "d", number);
      RunResult result = once.apply(new RunFolder(folder.path().resolve(name)));
      tally.add(result);
      folder.writeJson(SUMMARY, tally.report());
      terminal.notice(
          name
              + ": "
              + result.verdict()
              + (result.verdict() == Verdict.PASS ? "" : ": " + result.reason()));
      if (result.reason().equals(LabException.INTERRUPTED)) {
        break;
      }
    }
    show(tally, terminal);
    terminal.print(Summary.line("summary", folder.path().resolve(SUMMARY).toString()));
    return tally.verdict().exitStatus();
  }

  private static void show(SoakTally tally, Terminal terminal) {
    SoakTally.Report report = tally.report();
    terminal.printVerdict(
        tally.verdict() == Verdict.PASS,
        tally.verdict().name()
            + "  "
            + report.verdicts().getOrDefault(Verdict.PASS, 0)
            + " of "
            + Text.count(report.runs(), "run")
            + " passed, with "
            + Text.count(report.digests().size(), "digest"));
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of("  DEVICE", "PASSED", "ROUND TRIP P50", "P99", "LONGEST", "INCIDENTS")));
    for (SoakTally.Board board : report.devices()) {
      rows.add(
          List.of(
              "  " + board.id(),
              board.passes() + " of " + board.runs(),
              Durations.formatMicros(board.p50Micros()),
              Durations.formatMicros(board.p99Micros()),
              Durations.formatMicros(board.maxMicros()),
              board.incidents().isEmpty()
                  ? "none"
                  : board.incidents().entrySet().stream()
                      .map(kind -> kind.getValue() + " " + kind.getKey())
                      .collect(joining(", "))));
    }
    if (rows.size() > 1) {
      terminal.printTable(rows);
    }
  }
}
