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
    RunDescription small = lossy.with(PHY, "802.15.4").with(MESSAGE_BYTES, 16);
radios.put("and small packets", small);
radios.put("and moved nodes", small.with(MOVE, 0.25));

    List<List<String>> rows = new ArrayList<>(List.of(row("", radios.keySet().stream())));
    for (String algorithm : ALGORITHMS) {
      rows.add(
          row(
              "  " + algorithm,
              radios.values().stream().map(run -> play(run.with(ALGORITHM, algorithm), inputs))));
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
