package dev.radiorig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.Rules;
import dev.radiorig.medium.rounds.Tally;
import dev.radiorig.node.SourceTable;
import dev.radiorig.radio.NetworkRadio;
import dev.radiorig.radio.RadioSettings;
import dev.radiorig.testing.Networks;
import dev.radiorig.topology.MeasuredPairs;
import dev.radiorig.topology.RadioFacts;
import dev.radiorig.topology.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** What each radio costs for each signal that reaches a listener, beside the paper's. */
final class RadioModelBenchmark {
  private static final int PERIOD = 10;
  private static final int ROUNDS = 200;

  private RadioModelBenchmark() {}

  static void run() {
    Map<String, RadioSettings> radios = new LinkedHashMap<>();
    radios.put("the paper's", RadioSettings.PAPER);
    radios.put("collision detection", new RadioSettings(null, null, null, null, null, true));
    radios.put("interference", new RadioSettings(null, 2.0, null, null, null, null));
    radios.put("capture", new RadioSettings(null, null, null, 3.0, null, null));
    radios.put("Cooja's", new RadioSettings("file", null, null, null, null, null));
    radios.put("all together", new RadioSettings("file", null, null, 3.0, null, true));
    Topology small = disk(10_000);
    Topology large = disk(100_000);
    radios.forEach(
        (name, settings) -> {
          double[] perSignal =
              medians(
                  () -> nanosPerSignal(small, settings),
                  () -> nanosPerSignal(small, RadioSettings.PAPER));
          double[] bySize = medians(() -> play(large, settings), () -> play(small, settings));
          Benchmark.report(
              "radio, %s: %.1f ns for each signal that reaches a listener, %.2fx the paper's; ten"
                  + " times the nodes take %.1fx the time",
              name, perSignal[0], perSignal[0] / perSignal[1], bySize[0] / bySize[1]);
        });
  }

  private static Topology disk(int nodes) {
    Topology plain = Networks.of("disk:" + nodes + ",12");
    return new Topology(
        plain.origin(),
        plain.graph(),
        plain.positions(),
        Map.of(),
        new RadioFacts(
            MeasuredPairs.NONE, Double.NaN, Double.NaN, new RadioFacts.UnitDisk(1, 2, 0.99, 0.7)));
  }

  /** Of two measurements that are taken in turns. */
  private static double[] medians(DoubleSupplier one, DoubleSupplier other) {
    List<Double> ones = new ArrayList<>();
    List<Double> others = new ArrayList<>();
    for (int lap = 0; lap < 5; lap++) {
      ones.add(one.getAsDouble());
      others.add(other.getAsDouble());
    }
    return new double[] {Benchmark.median(ones), Benchmark.median(others)};
  }

  private static double nanosPerSignal(Topology topology, RadioSettings settings) {
    Graph reach = NetworkRadio.of(topology, settings, notice -> {}).reach(topology.graph());
    // A signal reaches a listener unless that has the same round of the period, and so transmits.
    long[] signals = {0};
    reach.forEachEdge(
        (a, b) ->
            signals[0] +=
                Beacon.firstRound(a, PERIOD) == Beacon.firstRound(b, PERIOD)
                    ? 0
                    : 2L * ROUNDS / PERIOD);
    return play(topology, settings) / signals[0];
  }

  private static double play(Topology topology, RadioSettings settings) {
    Rules rules =
        new Rules(
            Scenario.NONE,
            ROUNDS,
            0,
            false,
            NetworkRadio.of(topology, settings, notice -> {}).signals(),
            settings.collisionDetection());
    long start = System.nanoTime();
    Tally tally =
        new Medium(
                topology.graph(),
                new SourceTable(List.of()),
                rules,
                node -> new Beacon(node, PERIOD, ROUNDS),
                null,
                event -> {})
            .run()
            .tally();
    double nanos = System.nanoTime() - start;
    assertThat(tally.transmissions()).isEqualTo((long) topology.graph().size() * ROUNDS / PERIOD);
    return nanos;
  }
}
