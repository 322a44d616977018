package dev.radiorig.tools.demo;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;

/** Three algorithms on three radios, played on virtual nodes. */
public final class RadioComparison {
  private static final List<String> ALGORITHMS = List.of("kb", "kb-fast", "tdma");
  private static final Scenario LOSSY = new Scenario(1, List.of(new Fault.Loss(null, 0.2)));

  /** Twice the range of a generated disk graph. */
  private static final RadioSettings INTERFERING =
      new RadioSettings(null, 2.0, null, null, null, null, null);

  private RadioComparison() {}

  /** The rows of a table, headings first. */
  public static List<List<String>> on(Topology disk, AlgorithmCatalog catalog) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("", "ideal radio", "interference", "interference and 20% loss")));
    for (String algorithm : ALGORITHMS) {
      Experiment interfering = label(disk, catalog, algorithm, INTERFERING);
      rows.add(
          List.of(
              "  " + algorithm,
              play(label(disk, catalog, algorithm, RadioSettings.PAPER)),
              play(interfering),
              play(interfering.withScenario(LOSSY))));
    }
    return rows;
  }

  private static Experiment label(
      Topology disk, AlgorithmCatalog catalog, String algorithm, RadioSettings radio) {
    ExperimentBuilder builder = new ExperimentBuilder(disk, catalog, notice -> {});
    builder.algorithm(algorithm);
    builder.radio(NetworkRadio.of(disk, radio, notice -> {}));
    return builder.build();
  }

  private static String play(Experiment experiment) {
    RunResult result = Runner.simulate(experiment);
    return result.verdict() == Verdict.PASS ? Text.count(result.rounds(), "round") : "fails";
  }
}
