package dev.radiorig.benchmark;

import static dev.radiorig.options.RunOptions.FRAGMENT;
import static dev.radiorig.options.RunOptions.PHY;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.RunResult;

/** What counting packets, time and energy adds to a run on virtual nodes. */
final class PacketsBenchmark {
  private PacketsBenchmark() {}

  static void run() throws Exception {
    compare("kb", "disk:2000,12");
    compare("kb-fast", "disk:20000,12");
    compare("tdma", "disk:1000,12");
  }

  private static void compare(String algorithm, String network) throws Exception {
    Graph graph = Networks.of(network).graph();
    Experiment plain = Networks.experiment(graph, algorithm, builder -> {});
    Experiment measured =
        Networks.experiment(
            graph, algorithm, builder -> builder.with(PHY, "802.15.4").with(FRAGMENT, true));
    Duel.run(
        algorithm + " gossip on " + network,
        5,
        9,
        () -> play(plain),
        "with --phy",
        () -> play(measured));
  }

  private static Duel.Lap play(Experiment experiment) {
    long start = System.nanoTime();
    RunResult result = Runner.simulate(experiment);
    return new Duel.Lap(result.rounds(), System.nanoTime() - start, result.digest().hashCode());
  }
}
