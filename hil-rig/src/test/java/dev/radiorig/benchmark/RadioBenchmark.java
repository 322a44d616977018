package dev.radiorig.benchmark;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.Rules;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Deadline;
import dev.radiorig.testing.Networks;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * The medium beside JBotSim, on the same node programs. Building JBotSim's topology is not timed.
 */
final class RadioBenchmark {
  private RadioBenchmark() {}

  static void run() throws Exception {
    compare(
        "grid of 1,024, one round in ten",
        Networks.of("grid:32x32").graph(),
        3,
        7,
        node -> new Beacon(node, 10, 10_000));
    compare(
        "grid of 10,000, one round in ten",
        Networks.of("grid:100x100").graph(),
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
        "kb, 3 sources, disk graph of 10,000",
        kb.graph(),
        3,
        5,
        node -> images.imageOf(node).boot(kb.algorithm().implementation(), table));
  }

  private static void compare(
      String title, Graph graph, int warmUps, int laps, IntFunction<NodeProgram> programs)
      throws Exception {
    JbotsimRadio peer = new JbotsimRadio(graph);
    Rules rules = new Rules(Scenario.NONE, Long.MAX_VALUE, 0, false);
    Callable<Duel.Lap> ours =
        () ->
            lap(
                programs,
                tapped ->
                    new Medium(graph, new SourceTable(List.of()), rules, tapped, null, event -> {})
                        .run()
                        .tally()
                        .rounds());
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
