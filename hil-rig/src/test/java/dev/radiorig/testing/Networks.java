package dev.radiorig.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.network.Topology;
import dev.radiorig.network.format.Topologies;
import dev.radiorig.network.graph.Components;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOptions;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Graphs and experiments for tests. */
public final class Networks {
  public static final AlgorithmCatalog CATALOG = new AlgorithmCatalog(List.of());

  private Networks() {}

  public static Topology of(String spec) {
    return Topologies.load(RunDescription.on(spec), notice -> {});
  }

  public static Graph graph(int n, int... ends) {
    return Graph.of(IntStream.range(0, n).mapToObj(Integer::toString).toList(), ends);
  }

  public static Experiment experiment(Graph graph, String algorithm, Consumer<Setup> settings) {
    return experiment(Topology.of("test", graph), algorithm, settings);
  }

  public static Experiment experiment(
      Topology topology, String algorithm, Consumer<Setup> settings) {
    Setup setup = new Setup(topology).with(RunOptions.ALGORITHM, algorithm);
    settings.accept(setup);
    return setup.build();
  }

  public static Experiment experiment(String spec, String algorithm) {
    return experiment(of(spec).graph(), algorithm, builder -> {});
  }

  public static List<Source> sources(IntStream nodes) {
    return nodes.mapToObj(node -> Source.of(Integer.toString(node))).toList();
  }

  public static List<Event.Round> trace(Experiment experiment) {
    List<Event.Round> trace = new ArrayList<>();
    new Runner(experiment, RunSetup.virtual(true), Feedback.SILENT)
        .run(
            event -> {
              if (event instanceof Event.Round round) {
                trace.add(round);
              }
            });
    return trace;
  }

  /** Runs, and requires a pass in which all nodes stop in the round that the labeler gave. */
  public static RunResult passesInUnison(Experiment experiment) {
    RunResult result = Runner.simulate(experiment);
    String where =
        Arrays.toString(experiment.graph().ends())
            + " from "
            + experiment.labeling().coordinator()
            + " with "
            + result.configuration().sources()
            + " sources: "
            + result.reason();
    assertThat(result.verdict()).as(where).isEqualTo(Verdict.PASS);
    assertThat(result.nodes().stream().map(NodeResult::stoppedRound).distinct())
        .as(where)
        .containsExactly(experiment.labeling().rounds().orElseThrow());
    return result;
  }

  /** A random tree with some more links. */
  public static Graph random(int n, int extraLinks, long seed) {
    return graph(
        n,
        IntStream.concat(
                Arrays.stream(of("tree:" + n + "," + seed % 1_000_000).graph().ends()),
                new Random(seed).ints(2L * extraLinks, 0, n))
            .toArray());
  }

  /** One connected graph of each isomorphism class. */
  public static List<Graph> connectedGraphs(int n) {
    List<int[]> pairs =
        IntStream.range(0, n)
            .boxed()
            .flatMap(b -> IntStream.range(0, b).mapToObj(a -> new int[] {a, b}))
            .toList();
    List<int[]> permutations = permutations(n);
    BitSet seen = new BitSet();
    List<Graph> graphs = new ArrayList<>();
    for (int mask = 0; mask < 1 << pairs.size(); mask = seen.nextClearBit(mask)) {
      List<int[]> links = BitSet.valueOf(new long[] {mask}).stream().mapToObj(pairs::get).toList();
      permutations.forEach(
          to ->
              seen.set(
                  links.stream()
                      .mapToInt(link -> 1 << indexOfPair(to[link[0]], to[link[1]]))
                      .sum()));
      graphs.add(graph(n, links.stream().flatMapToInt(Arrays::stream).toArray()));
    }
    return graphs.stream().filter(graph -> Components.find(graph).count() == 1).toList();
  }

  private static int indexOfPair(int a, int b) {
    return Math.max(a, b) * (Math.max(a, b) - 1) / 2 + Math.min(a, b);
  }

  public static List<int[]> permutations(int n) {
    if (n == 0) {
      return List.of(new int[0]);
    }
    return permutations(n - 1).stream()
        .flatMap(
            shorter ->
                IntStream.range(0, n)
                    .mapToObj(
                        place -> {
                          int[] longer = Arrays.copyOf(shorter, n);
                          longer[n - 1] = longer[place];
                          longer[place] = n - 1;
                          return longer;
                        }))
        .toList();
  }

  /** One tree of each isomorphism class, grown leaf by leaf. */
  public static List<Graph> trees(int n) {
    if (n == 1) {
      return List.of(graph(1));
    }
    Map<String, Graph> trees = new TreeMap<>();
    for (Graph smaller : trees(n - 1)) {
      for (int parent = 0; parent < n - 1; parent++) {
        Graph tree =
            graph(
                n,
                IntStream.concat(Arrays.stream(smaller.ends()), IntStream.of(parent, n - 1))
                    .toArray());
        trees.putIfAbsent(
            IntStream.range(0, n)
                .mapToObj(root -> brackets(tree, root, -1))
                .sorted()
                .findFirst()
                .orElseThrow(),
            tree);
      }
    }
    return List.copyOf(trees.values());
  }

  private static String brackets(Graph tree, int node, int parent) {
    return IntStream.range(0, tree.degree(node))
        .map(i -> tree.neighbour(node, i))
        .filter(child -> child != parent)
        .mapToObj(child -> brackets(tree, child, node))
        .sorted()
        .collect(joining("", "(", ")"));
  }

  /** Every connected graph of n nodes, with every set of sources and every coordinator. */
  public static void forEverySmallExperiment(
      int n, String algorithm, Map<String, String> options, Consumer<Experiment> check) {
    for (Graph graph : connectedGraphs(n)) {
      for (int set = 1; set < 1 << n; set++) {
        List<Source> sources = sources(BitSet.valueOf(new long[] {set}).stream());
        for (String coordinator : graph.names()) {
          check.accept(
              experiment(
                  graph,
                  algorithm,
                  builder -> {
                    builder.sources(sources);
                    builder.coordinator(coordinator);
                    options.forEach(builder::option);
                  }));
        }
      }
    }
  }
}
