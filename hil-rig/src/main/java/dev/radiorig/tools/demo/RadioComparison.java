package dev.radiorig.tools.demo;

import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.INTERFERENCE_RANGE;
import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.MESSAGE_BYTES;
import static dev.radiorig.options.RunOptions.PHY;
import static dev.radiorig.options.RunOptions.MOVE;

import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.options.RunDescription;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Five algorithms in ever harder conditions, played on virtual nodes. */
public final class RadioComparison {
  private static final List<String> ALGORITHMS = List.of("kb", "kb-fast", "tdma", "piecemeal", "sturdy");

  private static final int MOVES = 20;
private static final double MOVE_IN_RANGES = 0.2;

private RadioComparison() {}

  /** The rows of a table, headings first. */
  public static List<List<String>> on(RunDescription disk, RunInputs inputs) {
    Map<String, RunDescription> radios = new LinkedHashMap<>();
    // Twice the range of a generated disk graph.
    RunDescription interfering = disk.with(INTERFERENCE_RANGE, 2.0);
    RunDescription lossy = interfering.plus(LOSS, "0.2");
    radios.put("ideal radio", disk);
    radios.put("with interference", interfering);
    radios.put("and 20% loss", lossy);
    radios.put("and small packets", lossy.with(PHY, "802.15.4").with(MESSAGE_BYTES, 16));

    List<List<String>> rows = new ArrayList<>(List.of(row("", radios.keySet().stream())));
    for (String algorithm : ALGORITHMS) {
      rows.add(
          row(
              "  " + algorithm,
              radios.values().stream().map(run -> play(run.with(ALGORITHM, algorithm), inputs))));
    }
    return rows;
  }

  /** The rows of a table of how often each algorithm passes after the nodes have been moved. */
public static List<List<String>> afterMoves(RunDescription disk, RunInputs inputs) {
List<List<String>> rows = new ArrayList<>();
for (String algorithm : ALGORITHMS) {
Experiment labeled = ExperimentBuilder.quietly(disk.with(ALGORITHM, algorithm), inputs);
long passed = LongStream.rangeClosed(1, MOVES).mapToObj(seed -> labeled.under(disk.with(MOVE, MOVE_IN_RANGES), new Scenario(seed, List.of()))).filter(moved -> Runner.simulate(moved).verdict() == Verdict.PASS).count();
rows.add(List.of("  " + algorithm, passed + " of " + MOVES + " runs pass"));
}
return rows;
}

private static List<String> row(String heading, Stream<String> cells) {
    return Stream.concat(Stream.of(heading), cells).toList();
  }

  private static String play(RunDescription run, RunInputs inputs) {
    RunResult result = Runner.simulate(ExperimentBuilder.quietly(run, inputs));
    if (result.verdict() != Verdict.PASS) {
      return "fails";
    }
    return Text.count(result.rounds(), "round");
  }
}
