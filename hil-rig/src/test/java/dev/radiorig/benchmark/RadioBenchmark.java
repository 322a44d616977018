package dev.radiorig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Deadline;
import dev.radiorig.testing.Networks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The medium beside JBotSim and beside the limit, on the same node programs. Building JBotSim's
 * topology is not timed.
 */
final class RadioBenchmark {
  private RadioBenchmark() {}

  static void run(boolean againstJbotsim) throws Exception {
    compare(
        againstJbotsim,
        "grid of 1,024, one round in ten",
        Networks.of("grid:32x32").graph(),
        new SourceTable(List.of()),
        3,
        7,
        node -> new Beacon(node, 10, 10_000));
    compare(
        againstJbotsim,
        "grid of 10,000, one round in ten",
        Networks.of("grid:100x100").graph(),
        new SourceTable(List.of()),
        1,
        7,
        node -> new Beacon(node, 10, 1_000));
    Experiment kb =
        Networks.experiment(
            Networks.of("disk:10000,12").graph(),
            "kb",
            builder -> builder.sources(Networks.sources(IntStream.of(0, 5_000, 9_999))));
    NodeImages images = kb.images();
    SourceTable table = new SourceTable(images.sources());
    compare(
        againstJbotsim,
        "kb, 3 sources, disk graph of 10,000",
        kb.graph(),
        table,
        3,
        5,
        node -> images.imageOf(node).boot(kb.algorithm().implementation(), table));
  }

  private static RunStatistics play(
      Graph graph, SourceTable table, IntFunction<NodeProgram> programs) {
    return new Medium(
            graph,
            table,
            new MediumSettings(Scenario.NONE, Long.MAX_VALUE, 0, false),
            programs,
            null,
            event -> {})
        .run()
        .statistics();
  }

  /**
   * Neither side has a checksum in its programs here, since that would be a cost that both share.
   */
  private static void compareWithLimit(
      String title, Graph graph, SourceTable table, IntFunction<NodeProgram> programs) {
    RecordedInput input =
        new RecordedInput(graph.size(), programs, tapped -> play(graph, table, tapped));
    List<Double> runs = new ArrayList<>();
    List<Double> limits = new ArrayList<>();
    for (int lap = -10; lap < 15; lap++) {
      long start = System.nanoTime();
      long transmissions = play(graph, table, programs).transmissions();
      long middle = System.nanoTime();
      assertThat(input.replay(programs)).isPositive().isEqualTo(transmissions);
      if (lap >= 0) {
        runs.add((double) middle - start);
        limits.add((double) System.nanoTime() - middle);
      }
    }
    double run = Benchmark.median(runs);
    double limit = Benchmark.median(limits);
    Benchmark.report(
        "%s: %.1f ns for each call of a program, %.1f ns for the programs alone: %.2fx",
        title, run / input.calls(), limit / input.calls(), run / limit);
  }

  private static void compare(
      boolean againstJbotsim,
      String title,
      Graph graph,
      SourceTable table,
      int warmUps,
      int laps,
      IntFunction<NodeProgram> programs)
      throws Exception {
    if (!againstJbotsim) {
      compareWithLimit(title, graph, table, programs);
      return;
    }
    JbotsimRadio peer = new JbotsimRadio(graph);
    Callable<Duel.Lap> ours = () -> lap(programs, tapped -> play(graph, table, tapped).rounds());
    // The medium's laps are so short that it needs more of them to get warm.
    Deadline warm = Deadline.in(Duration.ofSeconds(3));
    while (!warm.hasPassed()) {
      ours.call();
    }
    Duel.run(title, warmUps, laps, ours, "JBotSim", () -> lap(programs, peer::play));
  }

  private static Duel.Lap lap(
      IntFunction<NodeProgram> programs, ToLongFunction<IntFunction<NodeProgram>> simulator) {
    Receptions receptions = new Receptions();
    long start = System.nanoTime();
    long rounds = simulator.applyAsLong(node -> receptions.tap(node, programs.apply(node)));
    return new Duel.Lap(rounds, System.nanoTime() - start, receptions.sum);
  }
}
