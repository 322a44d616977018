package dev.radiorig.labeling.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.DistinguishingColouring;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.Setup;
import dev.radiorig.verdict.RunResult;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The project's own gossip on trees. */
class GossipTest {
  private static RunResult check(Graph tree, Consumer<Setup> settings) {
    RunResult result = Networks.passesInUnison(Networks.experiment(tree, "gossip", settings));
    assertThat(result.configuration().labelBits())
        .isEqualTo(
            4
                + (int)
                    Math.ceil(
                        Math.log(DistinguishingColouring.of(tree).number() + 1) / Math.log(2)
                            - 1e-9));
    return result;
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1", "2, 1", "3, 1", "4, 2", "5, 3", "6, 6", "7, 11", "8, 23", "9, 47", "10, 106", "11, 235",
    "12, 551"
  })
  void deliversOnEveryTreeFromEveryRoot(int n, int treeCount) {
    assertThat(Networks.trees(n))
        .hasSize(treeCount)
        .allSatisfy(
            tree ->
                tree.names().forEach(root -> check(tree, builder -> builder.coordinator(root))));
  }

  @Property(seed = "1", tries = 80)
  void deliversOnLargerTreesWithAnySources(
      @ForAll @IntRange(min = 13, max = 600) int n,
      @ForAll @IntRange(min = 1, max = 40) int bushiness,
      @ForAll long seed) {
    Random random = new Random(seed);
    Graph tree =
        Networks.graph(
            n,
            IntStream.range(1, n)
                .flatMap(node -> IntStream.of(node, random.nextInt(1 + (node - 1) / bushiness)))
                .toArray());
    check(
        tree,
        builder ->
            builder.sources(Networks.sources(random.ints(1 + random.nextInt(n), 0, n).distinct())));
  }

  @Test
  void takesFewRounds() {
    Graph binary =
        Networks.graph(
            127,
            IntStream.range(1, 127).flatMap(node -> IntStream.of(node, (node - 1) / 2)).toArray());
    assertThat(check(Networks.of("path:101").graph(), builder -> {}).rounds())
        .isLessThanOrEqualTo(153);
    assertThat(check(binary, builder -> {}).rounds()).isLessThanOrEqualTo(36);
    assertThat(check(Networks.of("tn:40").graph(), builder -> builder.coordinator("0")).rounds())
        .isLessThanOrEqualTo(350);
    assertThat(check(Networks.of("star:101").graph(), builder -> {}).rounds())
        .isLessThanOrEqualTo(296);
  }
}
