package dev.radiorig.tools.demo;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.input.InputFile;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Four algorithms on four radios, played on virtual nodes. */
public final class RadioComparison {
  private static final List<String> ALGORITHMS = List.of("kb", "kb-fast", "tdma", "piecemeal");
  private static final Scenario LOSSY = new Scenario(1, List.of(new Fault.Loss(null, 0.2)));

  /** Twice the range of a generated disk graph. */
  private static final RadioSettings INTERFERING =
      new RadioSettings(null, 2.0, null, null, null, null, null);

  private RadioComparison() {}

  /** The rows of a table, headings first. */
  public static List<List<String>> on(Topology disk, AlgorithmCatalog catalog) {
    PacketSettings small =
        PacketSettings.of("802.15.4", null, false, 16, name -> InputFile.ours(Path.of(name)));
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "",
                    "ideal radio",
                    "with interference",
                    "and 20% loss",
                    "and 802.15.4's packets")));
    for (String algorithm : ALGORITHMS) {
      Experiment interfering = label(disk, catalog, algorithm, INTERFERING, PacketSettings.NONE);
      rows.add(
          List.of(
              "  " + algorithm,
              play(label(disk, catalog, algorithm, RadioSettings.PAPER, PacketSettings.NONE)),
              play(interfering),
              play(interfering.withScenario(LOSSY)),
              play(label(disk, catalog, algorithm, INTERFERING, small).withScenario(LOSSY))));
    }
    return rows;
  }

  private static Experiment label(
      Topology disk,
      AlgorithmCatalog catalog,
      String algorithm,
      RadioSettings radio,
      PacketSettings packets) {
    ExperimentBuilder builder = new ExperimentBuilder(disk, catalog, notice -> {});
    builder.algorithm(algorithm);
    builder.radio(NetworkRadio.of(disk, radio, notice -> {}));
    builder.packets(packets);
    return builder.build();
  }

  private static String play(Experiment experiment) {
    RunResult result = Runner.simulate(experiment);
    if (result.verdict() != Verdict.PASS) {
      return "fails";
    }
    Long micros = result.air() == null ? null : result.air().totalMicros();
    return Text.count(result.rounds(), "round")
        + (micros == null ? "" : ", " + Units.time(micros.doubleValue()) + " by the model");
  }
}
