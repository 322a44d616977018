package dev.radiorig.benchmark;

import static dev.radiorig.options.RunOptions.COLLISION_DETECTION;
import static dev.radiorig.options.RunOptions.CONSTRUCTIVE_INTERFERENCE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.network.MeasuredPairs;
import dev.radiorig.network.RadioFacts;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.options.RunDescription;
import dev.radiorig.testing.Networks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each radio costs for each signal that reaches a listener, beside the paper's. */
final class RadioModelBenchmark {
  private static final int PERIOD = 10;
  private static final int ROUNDS = 60;
  private static final IntFunction<NodeProgram> BEACONS = node -> new Beacon(node, PERIOD, ROUNDS);

  /** A smaller network is played as often as it takes to make up this many nodes. */
  private static final int NODES_PER_LAP = 200_000;

  private RadioModelBenchmark() {}

  static void run() {
    Map<String, String> radios = new LinkedHashMap<>();
    radios.put("the paper's", "");
    radios.put("collision detection", "--collision-detection");
    radios.put("interference", "--interference-range 2");
    radios.put("capture", "--capture 3");
    radios.put("Cooja's", "--radio file");
    radios.put("all together", "--radio file --capture 3 --collision-detection");
    radios.put("constructive", "--constructive-interference");
    Topology disk = disk(10_000);
    radios.forEach((name, options) -> reportSignals(name, disk, RunDescription.ofText(options)));
  }

  private static void reportSignals(String name, Topology disk, RunDescription settings) {
    double[] nanos =
        medians(
            7,
            List.of(
                repeated(disk, runOf(disk, settings)),
                repeated(disk, runOf(disk, RunDescription.EMPTY))));
    double perSignal = nanos[0] / signalsHeard(disk, settings);
    Benchmark.report(
        "radio, %s: %.1f ns for each signal that reaches a listener, %.2fx the paper's",
        name, perSignal, perSignal / (nanos[1] / signalsHeard(disk, RunDescription.EMPTY)));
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

  /** Of measurements that are taken in turns. */
  private static double[] medians(int laps, List<DoubleSupplier> measurements) {
    List<double[]> results =
        Stream.generate(
                () -> measurements.stream().mapToDouble(DoubleSupplier::getAsDouble).toArray())
            .limit(laps)
            .toList();
    return IntStream.range(0, measurements.size())
        .mapToDouble(i -> Benchmark.median(results.stream().map(lap -> lap[i]).toList()))
        .toArray();
  }

  /** Measures the mean nanoseconds of some work on a network. */
  private static DoubleSupplier repeated(Topology topology, Runnable work) {
    int times = Math.max(1, NODES_PER_LAP / topology.graph().size());
    return () -> {
      long start = System.nanoTime();
      IntStream.range(0, times).forEach(time -> work.run());
      return (double) (System.nanoTime() - start) / times;
    };
  }

  private static long signalsHeard(Topology topology, RunDescription settings) {
    Graph reach = NetworkRadio.of(topology, settings, notice -> {}).reach(topology.graph());
    // A signal reaches a listener unless that has the same round of the period, and so transmits.
    long[] signals = {0};
    reach.forEachEdge(
        (a, b) ->
            signals[0] +=
                Beacon.firstRound(a, PERIOD) == Beacon.firstRound(b, PERIOD)
                    ? 0
                    : 2L * ROUNDS / PERIOD);
    return signals[0];
  }

  private static Runnable runOf(Topology topology, RunDescription settings) {
    MediumSettings rules = rulesOf(topology, settings);
    return () -> requireAllSent(topology, play(topology, rules, BEACONS));
  }

  private static void requireAllSent(Topology topology, long transmissions) {
    assertThat(transmissions).isEqualTo((long) topology.graph().size() * ROUNDS / PERIOD);
  }

  private static MediumSettings rulesOf(Topology topology, RunDescription settings) {
    return new MediumSettings(
        Scenario.NONE,
        ROUNDS,
        0,
        false,
        new MediumSettings.RadioRules(
            NetworkRadio.of(topology, settings, notice -> {}).signals(),
            settings.get(COLLISION_DETECTION),
            settings.get(CONSTRUCTIVE_INTERFERENCE)),
        MediumSettings.MessageRules.PAPER,
        MediumSettings.EarlyEnd.NEVER);
  }

  /** Returns the number of transmissions. */
  private static long play(
      Topology topology, MediumSettings rules, IntFunction<NodeProgram> programs) {
    return new Medium(
            topology.graph(), new SourceTable(List.of()), rules, programs, null, event -> {})
        .run()
        .statistics()
        .transmissions();
  }
}
