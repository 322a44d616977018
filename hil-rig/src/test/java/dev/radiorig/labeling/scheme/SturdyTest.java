package dev.radiorig.labeling.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.options.RunOptions;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SturdyTest {
  private static Experiment on(Graph graph, long seed) {
    return Networks.experiment(graph, "sturdy", setup -> setup.with(RunOptions.SEED, seed));
  }

  @Test
  void theLabelsOfOneConnectedGraphWorkOnAnother() {
    Random random = new Random(30);
    for (int seed = 0; seed < 150; seed++) {
      int n = 2 + random.nextInt(8);
      LabelFile labels =
          LabelFile.of(on(Networks.random(n, random.nextInt(n), random.nextInt(1000)), seed));
      Graph other = Networks.random(n, random.nextInt(2 * n), random.nextInt(1000));
      long own = seed;
      RunResult result =
          Runner.simulate(
              Networks.experiment(
                  other,
                  "sturdy",
                  setup ->
                      setup
                          .with(RunOptions.SEED, own)
                          .with(RunOptions.ANY_LINKS, true)
                          .labels(labels)));
      assertThat(result.verdict())
          .as(labels.labels() + " on " + Arrays.toString(other.ends()) + ": " + result.reason())
          .isEqualTo(Verdict.PASS);
    }
  }

  @Test
  void thePlanEndsHalfAgainAfterDelivery() {
    Experiment experiment = on(Networks.of("disk:40,7").graph(), 1);
    RunResult result = Runner.simulate(experiment);
    List<Long> advice = experiment.labeling().advice();
    assertThat(advice.get(3))
        .isEqualTo((long) Math.ceil(1.5 * result.execution().deliveredRound()));
    assertThat(advice.get(4)).isEqualTo(24 * Math.max(16, advice.get(2)));
    assertThat(experiment.roundLimit()).isGreaterThan(4 * (advice.get(3) + advice.get(4)));
  }

  @Test
  void withAnyOneNodeButTheCoordinatorDeadTheOthersAgreeAndStop() {
    Experiment whole =
        Networks.experiment(
            Networks.of("grid:4x4"), "sturdy", setup -> setup.with(RunOptions.AMONG, "living"));
    IntStream.range(0, 16)
        .filter(node -> node != whole.labeling().coordinator().orElseThrow())
        .forEach(
            node -> {
              RunResult result =
                  Runner.simulate(
                      whole.withFaultsOf(
                          whole.scenario().withFaults(List.of(new Fault.Crash("" + node, 1)))));
              assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.PASS);
            });
  }

  @Test
  void aNodeWithMoreNeighboursThanItsTableHoldsStillServesThem() {
    LabelFile labels = LabelFile.of(on(Networks.of("complete:6").graph(), 1));
    List<Long> smallTable = new ArrayList<>(labels.advice());
    smallTable.set(5, 2L);
    RunResult result =
        Runner.simulate(
            Networks.experiment(
                Networks.of("complete:6"),
                "sturdy",
                setup ->
                    setup
                        .with(RunOptions.ADVICE, smallTable)
                        .labels(LabelFile.ofLabels(labels.labels()))));
    assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.PASS);
  }
}
