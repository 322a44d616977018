package dev.radiorig.labeling.scheme;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.labeling.AckLabeling;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.graph.DistanceTwoColouring;
import dev.radiorig.node.Label;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.RunResult;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sections 2.1 to 2.3. */
class KbTest {
  private static void check(Graph graph, List<Source> sources, Integer coordinator) {
    Experiment experiment =
        Networks.experiment(
            graph,
            "kb",
            builder -> {
              builder.sources(sources);
              Optional.ofNullable(coordinator).map(graph::name).ifPresent(builder::coordinator);
            });
    RunResult result = Networks.passesInUnison(experiment);

    long m = result.execution().details().get("m");
    int k = sources.size();
    long degree = graph.maxDegree();
    int schedBits = result.configuration().labelBits() - 4;
    assertThat(m).isLessThanOrEqualTo(Math.max(0, 2L * graph.size() - 3));
    assertThat(experiment.labeling().labels()).allMatch(label -> label.bit(0) == k > degree);
    assertThat(result.rounds())
        .isEqualTo(k <= degree ? 6 * m + 2 * m * (k + 2) : 6 * m + m * ((1L << schedBits) - 1));
    assertThat(schedBits).isLessThanOrEqualTo(Label.widthOf(k <= degree ? k : degree * degree + 1));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "3, 2", "4, 6", "5, 21", "6, 112"})
  void theorem2_1OnEveryConnectedGraphWithEverySetOfSourcesAndEveryCoordinator(
      int n, int graphCount) {
    assertThat(Networks.connectedGraphs(n))
        .hasSize(graphCount)
        .allSatisfy(
            graph -> {
              for (long set = 1; set < 1 << n; set++) {
                for (int coordinator = 0; coordinator < n; coordinator++) {
                  check(
                      graph,
                      Networks.sources(BitSet.valueOf(new long[] {set}).stream()),
                      coordinator);
                }
              }
            });
  }

  @Property(seed = "1", tries = 200)
  void theorem2_1OnLargerGraphs(
      @ForAll @IntRange(min = 7, max = 150) int n,
      @ForAll @IntRange(max = 400) int extraLinks,
      @ForAll long seed) {
    Random random = new Random(seed);
    int k = 1 + random.nextInt(random.nextBoolean() ? 5 : n);
    check(
        Networks.random(n, extraLinks, seed),
        Networks.sources(random.ints(0, n).distinct().limit(k)),
        random.nextBoolean() ? null : random.nextInt(n));
  }

  @Property(seed = "2", tries = 100)
  void bInformsTheAcknowledgerLastInRoundM(
      @ForAll @IntRange(min = 2, max = 80) int n,
      @ForAll @IntRange(max = 200) int extraLinks,
      @ForAll long seed) {
    Experiment experiment =
        Networks.experiment(Networks.random(n, extraLinks, seed), "kb", builder -> {});
    long m = experiment.labeling().details().get("m");
    Map<Integer, Long> informed =
        new HashMap<>(Map.of(experiment.labeling().coordinator().orElseThrow(), 0L));
    Networks.trace(experiment).stream()
        .filter(round -> round.kinds()[0].equals("init"))
        .forEach(
            round ->
                Arrays.stream(round.listeners())
                    .forEach(node -> informed.putIfAbsent(node, round.round())));
    List<String> ackBits =
        experiment.labeling().labels().stream().map(label -> label.bits().substring(1, 4)).toList();

    assertThat(informed).hasSize(n).containsEntry(ackBits.indexOf("001"), m);
    assertThat(Collections.max(informed.values())).isEqualTo(m);
    assertThat(ackBits.stream().filter(bits -> bits.endsWith("1")))
        .containsExactlyInAnyOrder("111", "001");
  }

  @Property(seed = "3", tries = 60)
  void theChosenCoordinatorOfASmallGraphIsTheBest(
      @ForAll @IntRange(min = 1, max = 60) int n,
      @ForAll @IntRange(max = 80) int extraLinks,
      @ForAll long seed) {
    Graph graph = Networks.random(n, extraLinks, seed);
    assertThat(AckLabeling.best(graph).m())
        .isEqualTo(
            IntStream.range(0, n)
                .mapToLong(node -> AckLabeling.from(graph, node).m())
                .min()
                .orElseThrow());
  }

  @Property(seed = "4", tries = 100)
  void nodesWithinTwoHopsDifferInColour(
      @ForAll @IntRange(min = 1, max = 120) int n,
      @ForAll @IntRange(max = 5_000) int extraLinks,
      @ForAll long seed) {
    Graph graph = Networks.random(n, extraLinks, seed);
    int[] colours = DistanceTwoColouring.of(graph);
    for (int node = 0; node < n; node++) {
      int middle = node;
      assertThat(
              IntStream.range(0, n)
                  .filter(other -> other == middle || graph.areNeighbours(middle, other))
                  .map(other -> colours[other])
                  .toArray())
          .doesNotHaveDuplicates()
          .doesNotContain(0);
    }
  }

  @Test
  void aSmallRunReadsLikeThePaper() {
    Graph cycle = Networks.of("cycle:4").graph();
    String transcript =
        Networks.trace(
                Networks.experiment(
                    cycle,
                    "kb",
                    builder -> {
                      builder.coordinator("0");
                      builder.sources(Networks.sources(IntStream.of(2)));
                    }))
            .stream()
            .map(round -> round.round() + ":" + round.transmitters()[0] + " " + round.kinds()[0])
            .collect(joining(", "));

    assertThat(transcript)
        .isEqualTo(
            "1:0 init, 3:3 init, 4:2 ack, 5:3 ack, 6:0 bound, 8:3 bound, " // Initialize, with m = 3
                + "10:0 call, 12:3 call, 13:2 ack, 14:3 ack, " // source 1 answers
                + "16:0 call, 18:3 call, " // there is no source 2
                + "22:0 done, 24:3 done, 25:2 ack, 26:3 ack, "
                + "28:0 inform, 30:3 inform, 31:2 ack, 32:3 ack, 33:0 bound, 35:3 bound");
  }
}
