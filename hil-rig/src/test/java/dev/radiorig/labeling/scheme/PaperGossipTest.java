package dev.radiorig.labeling.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.SearchTree;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.Text;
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

/** Section 3.2. */
class PaperGossipTest {
  @ParameterizedTest
  @CsvSource({"0, 0", "2, 37", "3, 89", "10, 28181", "20, 52568023"})
  @Tag("slow")
  void onAStarTheLastMessageArrivesInTheStepOfItsPrime(int leaves, long steps) {
    assertThat(
            Networks.passesInUnison(Networks.experiment("star:" + (leaves + 1), "gossip-paper"))
                .execution()
                .details())
        .containsEntry("aggregateSteps", steps)
        .containsEntry("codebookEntries", 0L);
  }

  @ParameterizedTest
  @CsvSource({
    "path:5, about 7.6*10^14 steps",
    "path:9, cannot even be written down",
    "star:23, about 2.3*10^8 steps",
    "path:500, more than 10^(10^15)"
  })
  void exactDelaysAreRefusedWithTheirSizeAndTheAlternatives(String spec, String size) {
    assertThatThrownBy(() -> Networks.experiment(spec, "gossip-paper"))
        .hasMessageContainingAll(size, "--delays codebook", "--algorithm gossip");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  void theorem3_16WithTheCodebookOnEveryTreeFromEveryCoordinator(int n) {
    for (Graph tree : Networks.trees(n)) {
      tree.names()
          .forEach(
              coordinator ->
                  Networks.passesInUnison(
                      Networks.experiment(
                          tree,
                          "gossip-paper",
                          builder -> {
                            builder.option("delays", "codebook");
                            builder.coordinator(coordinator);
                          })));
    }
  }

  @Property(seed = "1", tries = 15)
  void theorem3_15EveryNodeSettlesSoAggregateEndsOnDeepTrees(
      @ForAll @IntRange(min = 20, max = 100) int n, @ForAll long seed) {
    Experiment experiment =
        Networks.experiment(
            Networks.random(n, 0, seed),
            "gossip-paper",
            builder -> {
              builder.option("delays", "codebook");
              builder.sources(Networks.sources(IntStream.of(0, n - 1)));
            });
    Map<String, Long> details = Networks.passesInUnison(experiment).execution().details();

    int height =
        SearchTree.from(experiment.graph(), experiment.labeling().coordinator().orElseThrow())
            .height();
    assertThat(details.get("m")).isEqualTo(2L * height - 1);
    assertThat(
            Networks.trace(experiment).stream()
                .filter(round -> round.kinds()[0].equals("finish"))
                .findFirst()
                .orElseThrow()
                .round())
        .isEqualTo(3 * details.get("m") + 2 * details.get("aggregateSteps"));
    assertThat(Summary.advice(experiment.labeling()).orElseThrow())
        .contains(Text.count(details.get("codebookEntries"), "encoding"));
  }
}
