package dev.radiorig.labeling.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.Verdict;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TdmaTest {
  private static final Experiment DISK = Networks.experiment("disk:30,6,2", "tdma");

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  @Tag("slow")
  void withoutLossAPatienceOfTwoDeliversOnEverySmallNetworkWithoutACollision(int n) {
    Networks.forEverySmallExperiment(
        n,
        "tdma",
        Map.of("patience", "2"),
        experiment ->
            assertThat(Networks.passesInUnison(experiment).totals().collisions()).isZero());
  }

  @Property(seed = "1", tries = 25)
  void itDeliversOnLargerNetworks(
      @ForAll @IntRange(min = 7, max = 100) int n, @ForAll @IntRange(max = 150) int extraLinks) {
    Networks.passesInUnison(
        Networks.experiment(Networks.random(n, extraLinks, n), "tdma", builder -> {}));
  }

  @Test
  void itSurvivesThirtyPerCentLoss() {
    assertThat(
            LongStream.rangeClosed(1, 100)
                .mapToObj(
                    seed ->
                        Runner.simulate(
                                DISK.withScenario(
                                    new Scenario(seed, List.of(new Fault.Loss(null, 0.3)))))
                            .verdict()))
        .containsOnly(Verdict.PASS);
  }

  @Test
  void aCrashedNodeHoldsNobodyUp() {
    Experiment grid = Networks.experiment("grid:5x4", "tdma");
    for (String node : grid.graph().names()) {
      for (long round :
          grid.graph().indexOf(node) == grid.labeling().coordinator().orElseThrow()
              ? new long[0]
              : new long[] {1, 9, 25}) {
        assertThat(
                Runner.simulate(
                        grid.withScenario(new Scenario(1, List.of(new Fault.Crash(node, round)))))
                    .nodes())
            .allMatch(end -> end.stoppedRound() != null)
            .filteredOn(end -> !end.name().equals(node))
            .allMatch(end -> end.lacks() == null || end.lacks().equals(List.of(node)));
      }
    }
  }

  @Test
  void onlyAnotherPatienceIsAdvice() {
    assertThat(
            Networks.experiment(DISK.graph(), "tdma", builder -> builder.option("patience", "12"))
                .labeling()
                .advice())
        .isEmpty();
    assertThat(
            Networks.experiment(DISK.graph(), "tdma", builder -> builder.option("patience", "30"))
                .labeling()
                .advice())
        .containsExactly(30L);
    assertThatThrownBy(
            () ->
                Networks.experiment(
                    DISK.graph(), "tdma", builder -> builder.option("patience", "0")))
        .hasMessageContaining("whole number from 1");
  }
}
