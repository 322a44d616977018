package dev.radiorig.labeling.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.testing.Networks;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KbFastTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  @Tag("slow")
  void itDeliversOnEverySmallNetworkAndAllStopInThePredictedRound(int n) {
    Networks.forEverySmallExperiment(n, "kb-fast", Map.of(), Networks::passesInUnison);
  }

  @Property(seed = "1", tries = 40)
  void onLargerNetworksNoNodeTransmitsMoreThanThreeTimes(
      @ForAll @IntRange(min = 7, max = 150) int n,
      @ForAll @IntRange(max = 300) int extraLinks,
      @ForAll @IntRange(min = 1, max = 7) int step) {
    Experiment experiment =
        Networks.experiment(
            Networks.random(n, extraLinks, n),
            "kb-fast",
            builder ->
                builder.sources(
                    Networks.sources(IntStream.range(0, n).filter(node -> node % step == 0))));
    assertThat(Networks.passesInUnison(experiment).totals().busiest().transmissions())
        .isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"grid:10x10 | 30", "disk:1000,12 | 64", "path:101 | 151"})
  void itTakesFewRoundsAndNoMoreBitsThanKb(String network, long rounds) {
    Labeling fast = Networks.experiment(network, "kb-fast").labeling();
    assertThat(fast.rounds().orElseThrow()).isLessThanOrEqualTo(rounds);
    assertThat(fast.bits())
        .isLessThanOrEqualTo(Networks.experiment(network, "kb").labeling().bits());
  }
}
