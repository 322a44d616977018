package dev.radiorig.network.bounds;

import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.LABELS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.network.graph.DistinguishingColouring;
import dev.radiorig.node.Label;
import dev.radiorig.options.RunDescription;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.RunResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sections 2.4 and 3.1: when the rig says that labels cannot work, they do not, under any algorithm
 * that takes them.
 */
class LowerBoundTest {
  private static List<String> runWith(Graph graph, String algorithm, List<Label> labels) {
    Map<String, String> byName =
        IntStream.range(0, graph.size())
            .boxed()
            .collect(Collectors.toMap(graph::name, node -> labels.get(node).bits()));
    List<String> notices = new ArrayList<>();
    RunInputs inputs =
        new RunInputs(notices::add)
            .with(Topology.of("test", graph))
            .with(Networks.CATALOG)
            .with(LabelFile.ofLabels(byName));
    RunDescription run =
        RunDescription.on("test").with(ALGORITHM, algorithm).with(LABELS, "labels");
    RunResult result = Runner.simulate(new ExperimentBuilder(run, inputs, notices::add).build());
    if (!notices.isEmpty()) {
      assertThat(result.execution().deliveredRound()).isNull();
    }
    return notices;
  }

  @ParameterizedTest
  @ValueSource(strings = {"kb", "round-robin"})
  void theorem2_2TwoSourcesOfACompleteGraphNeedDifferentLabels(String algorithm) {
    Experiment good = Networks.experiment("complete:6", algorithm);
    List<Label> labels = new ArrayList<>(good.labeling().labels());
    assertThat(runWith(good.graph(), algorithm, labels)).isEmpty();
    labels.set(4, labels.get(2));
    assertThat(runWith(good.graph(), algorithm, labels))
        .singleElement()
        .asString()
        .contains("sources 2 and 4", "same label");
  }

  @Test
  void theorem3_8FewerThanDLabelsAlwaysLeaveAnAutomorphismThatDefeatsGossip() {
    Random random = new Random(1);
    for (Graph tree : Networks.trees(8)) {
      int needed =
          LowerBound.of(tree, 8, DistinguishingColouring.of(tree).number())
              .orElseThrow()
              .distinctLabels();
      assertThat(
              runWith(
                  tree,
                  "gossip",
                  Networks.experiment(tree, "gossip", builder -> {}).labeling().labels()))
          .isEmpty();
      for (int attempt = 0; attempt < 10 && needed > 1; attempt++) {
        List<Label> labels =
            random.ints(8, 0, needed - 1).mapToObj(value -> Label.of().append(value, 3)).toList();
        assertThat(runWith(tree, "round-robin", labels))
            .singleElement()
            .asString()
            .contains("automorphism of this tree swaps");
      }
    }
  }

  @Test
  void symmetryAmongNodesWithoutMessagesIsNoObstacle() {
    assertThat(
            Symmetry.defeats(
                Networks.of("star:4").graph(), Collections.nCopies(4, Label.of()), List.of(1)))
        .isEmpty();
    assertThat(LowerBound.of(Networks.of("star:4").graph(), 2, 3)).isEmpty();
  }
}
