package dev.radiorig.labeling.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import dev.radiorig.wire.BrokerAccess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every algorithm owes, on a network that suits it. */
class AlgorithmContractTest {
  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of("kb", "disk:20,5,3", 3, "a84161f2449e7ee40d3b272d2c4af965"),
        Arguments.of("kb", "disk:20,5,3", 20, "c1f34f062b46a2fdb264056108a6dcb8"),
        Arguments.of("gossip", "tree:20,4", 20, "ddb12b3934343f45f4f87a95459f5736"),
        Arguments.of("gossip-paper", "star:4", 4, "e3b65f958d74fb341bcf1df3a3e43497"),
        Arguments.of("gossip-paper", "tree:9,2", 9, "8920f8edd1a4d85e9ef0d516aff65f33"),
        Arguments.of("tn", "tn:5", 15, "476f3fb6656a2b7f31058bb018a91b82"),
        Arguments.of("round-robin", "grid:4x3", 5, "bc5dc096df338f74ce3a597377f67b77"),
        Arguments.of("kb-fast", "disk:20,5,3", 3, "7e3c942fad98e724327ea7e502e420d4"),
        Arguments.of("kb-fast", "disk:20,5,3", 20, "fc4584863e2edc3b890766f2f94520b8"),
        Arguments.of("piecemeal", "disk:12,4,3", 12, "9a2742852a6c06b27240abf5c632a664"),
        Arguments.of("sturdy", "disk:12,4,3", 12, "e62dd6d57e0d29d8e5f9f207c2911856"),
        Arguments.of("tdma", "disk:12,4,3", 12, "f613e44fcbbd1048e0764fa25a5d5b6b"),
        Arguments.of("decay", "cycle:4", 4, "55375d5670018fee4dce44556a76edda"),
        Arguments.of("flood", "tree:12,5", 1, "7fe9aa47ee530e0711e0ea2fa172afa4"));
  }

  private static Experiment experiment(String algorithm, String spec, int k, Scenario scenario) {
    return Networks.experiment(
        Networks.of(spec).graph(),
        algorithm,
        builder -> {
          builder.sources(
              IntStream.range(0, k)
                  .mapToObj(node -> new Source(Integer.toString(node), "the same text"))
                  .toList());
          builder.scenario(scenario);
          if (algorithm.equals("gossip-paper") && spec.startsWith("tree")) {
            builder.option("delays", "codebook");
          }
        });
  }

  @Test
  void everyBuiltInAlgorithmHasACase() {
    assertThat(cases().map(arguments -> arguments.get()[0]))
        .hasSameElementsAs(Networks.CATALOG.algorithms().keySet());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void deliversAndDoesSoInEveryRelease(String algorithm, String spec, int k, String digest) {
    RunResult result = Runner.simulate(experiment(algorithm, spec, k, Scenario.NONE));
    assertThat(result.verdict()).isEqualTo(Verdict.PASS);
    assertThat(result.nodes()).allMatch(node -> node.held() == k);
    assertThat(result.digest()).isEqualTo(digest);
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("slow")
  void runsTheSameOnADeviceAndOverMqttWithOrWithoutRadioFaults(
      String algorithm, String spec, int k) {
    Scenario faults =
        new Scenario(5, List.of(new Fault.Loss(null, 0.02), new Fault.Crash("2", 40)));
    try (TestDevice device = TestDevice.honest(SharedBroker.URI, "contract")) {
      for (Scenario scenario : List.of(Scenario.NONE, faults)) {
        Experiment experiment = experiment(algorithm, spec, k, scenario);
        RunSetup setup =
            RunSetup.of(
                LabAccess.through(BrokerAccess.anonymous(SharedBroker.URI), Child.WAIT_LIMIT),
                new Placement(
                    Map.of(1, "contract"),
                    /* useFree= */ false,
                    /* program= */ null,
                    /* virtualOverMqtt= */ true,
                    /* medium= */ null,
                    /* takeover= */ false),
                false);
        RunResult result = new Runner(experiment, setup, Feedback.SILENT).run(event -> {});

        assertThat(result.digest())
            .as(result.reason())
            .isEqualTo(Runner.simulate(experiment).digest());
        assertThat(result.checks().divergences()).isEmpty();
        assertThat(result.nodes().stream().filter(NodeResult::isOnDevice).map(NodeResult::name))
            .containsExactly("1");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void doesNotRelyOnNodesHavingStartedTogether(String algorithm, String spec, int k) {
    Experiment plain = experiment(algorithm, spec, k, Scenario.NONE);
    NodeImages images = plain.images();
    SourceTable table = new SourceTable(images.sources());
    Outcome skewed =
        new Medium(
                plain.graph(),
                table,
                plain.mediumSettings(Duration.ZERO, false),
                node ->
                    new EarlyRiser(
                        images.imageOf(node).boot(plain.algorithm().implementation(), table),
                        1 + 37L * node),
                null,
                event -> {})
            .run();
    assertThat(skewed.statistics().digest()).isEqualTo(Runner.simulate(plain).digest());
  }

  @ParameterizedTest
  @MethodSource("cases")
  @Tag("slow")
  void neitherThrowsNorRunsForeverUnderRadioFaults(String algorithm, String spec, int k) {
    Experiment plain = experiment(algorithm, spec, k, Scenario.NONE);
    Graph graph = plain.graph();
    Random random = new Random(1);
    Set<Verdict> verdicts = new HashSet<>();
    for (int seed = 0; seed < 400; seed++) {
      List<Fault> faults = new ArrayList<>();
      for (int i = random.nextInt(4); i >= 0; i--) {
        int node = random.nextInt(graph.size());
        long from = 1 + random.nextLong(plain.labeling().rounds().orElse(6));
        faults.add(
            switch (random.nextInt(algorithm.equals("flood") ? 4 : 8)) {
              case 0 ->
                  i == 0
                      ? new Fault.Loss(null, random.nextDouble(0.1))
                      : new Fault.Jam(graph.name(node), from, from);
              case 1 -> new Fault.Crash(graph.name(node), from);
              case 2 -> new Fault.Jam(graph.name(node), from, from + 3);
              case 3 ->
                  new Fault.Cut(
                      List.of(graph.name(node), graph.name(graph.neighbour(node, 0))),
                      from,
                      from + 9);
              default ->
                  plain.labeling().labels().get(node).length() == 0
                      ? new Fault.Crash(graph.name(node), from)
                      : new Fault.Flip(graph.name(node), null);
            });
      }
      RunResult result =
          Runner.simulate(experiment(algorithm, spec, k, new Scenario(seed, faults)));
      // A flip can leave a label of kb-fast that cannot be read at all.
      assertThat(result.digest() != null || result.reason().contains("expected the fields"))
          .as(faults + ": " + result.reason())
          .isTrue();
      verdicts.add(result.verdict());
    }
    assertThat(verdicts).contains(Verdict.FAIL).doesNotContain(Verdict.ERROR);
  }

  /** A node that was switched on before the others, and has been listening since. */
  private static final class EarlyRiser implements NodeProgram {
    private final NodeProgram program;
    private long headStart;

    EarlyRiser(NodeProgram program, long headStart) {
      this.program = program;
      this.headStart = headStart;
    }

    @Override
    public Action start() {
      Action first = program.start();
      // Only the nodes that open the run by transmitting may know when it begins.
      assertThat(first.equals(Action.listen()) || first instanceof Action.Transmit).isTrue();
      headStart = first.equals(Action.listen()) ? headStart : 0;
      return first;
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      long elapsed = elapsedRounds + headStart;
      headStart = 0;
      return program.onHeard(elapsed, message);
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      return program.onSilence(elapsedRounds);
    }

    @Override
    public MessageSet held() {
      return program.held();
    }
  }
}
