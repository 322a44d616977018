package dev.radiorig.labeling.scheme;

import static dev.radiorig.options.RunOptions.INTERFERENCE_RANGE;
import static dev.radiorig.options.RunOptions.MTU;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.Setup;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PiecemealTest {
  private static Experiment piecemeal(Graph graph, Consumer<Setup> settings) {
    return Networks.experiment(graph, "piecemeal", settings);
  }

  private static RunResult passes(Experiment experiment) {
    RunResult result = Runner.simulate(experiment);
    assertThat(result.verdict())
        .as(Arrays.toString(experiment.graph().ends()) + result.reason())
        .isEqualTo(Verdict.PASS);
    assertThat(result.totals().collisions()).isZero();
    return result;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  @Tag("slow")
  void itDeliversOnEveryConnectedGraphFromOneSourceAndFromAll(int nodes) {
    for (Graph graph : Networks.connectedGraphs(nodes)) {
      for (IntStream sources : List.of(IntStream.of(nodes - 1), IntStream.range(0, nodes))) {
        Experiment experiment =
            piecemeal(
                graph,
                builder -> {
                  builder.sources(Networks.sources(sources));
                  builder.option("patience", "2");
                });
        assertThat(passes(experiment).rounds())
            .isEqualTo(experiment.labeling().rounds().orElseThrow());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"grid:10x10, 108", "'disk:50,8', 128", "path:30, 83", "star:20, 40"})
  void itIsQuickWithShortLabelsAndKeepsToThePacketLimit(String network, long mostRounds) {
    RunResult result =
        passes(piecemeal(Networks.of(network).graph(), builder -> builder.with(MTU, 125)));
    assertThat(result.execution().deliveredRound()).isLessThanOrEqualTo(mostRounds);
    assertThat(result.configuration().labelBits()).isLessThanOrEqualTo(7);
  }

  @Test
  void itPlansAroundInterferenceAndSurvivesLoss() {
    Experiment experiment =
        Networks.experiment(
            Networks.of("disk:30,6"),
            "piecemeal",
            builder -> builder.with(INTERFERENCE_RANGE, 2.0));
    assertThat(passes(experiment).totals().lostByCause()).isEmpty();
    LongStream.range(0, 30)
        .forEach(
            seed ->
                passes(
                    experiment.withScenario(
                        new Scenario(seed, List.of(new Fault.Loss(null, 0.3))))));
  }

  @ParameterizedTest
  @ValueSource(longs = {12, 16, 25})
  void aCrashedNodeThatHasPassedOnItsMessageHoldsNobodyUp(long round) {
    Experiment experiment =
        piecemeal(
            Networks.of("grid:4x4").graph(),
            builder -> {
              builder.coordinator("5");
              builder.scenario(new Scenario(1, List.of(new Fault.Crash("5", round))));
            });
    assertThat(Runner.simulate(experiment).nodes())
        .filteredOn(node -> !node.name().equals("5"))
        .allMatch(node -> node.missing() == null && node.stoppedRound() != null);
  }

  @Test
  void moreSourcesThanAPacketsBitmapHoldsAreRefusedWithTheMost() {
    assertThatThrownBy(() -> piecemeal(Networks.of("path:900").graph(), builder -> {}))
        .hasMessageContainingAll("piecemeal", "room for 832 sources");
  }
}
