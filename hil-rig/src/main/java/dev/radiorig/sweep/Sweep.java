package dev.radiorig.sweep;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.Source;
import dev.radiorig.folder.RunFolder;
import dev.radiorig.graph.DistinguishingColouring;
import dev.radiorig.graph.Trees;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.report.Page;
import dev.radiorig.run.RunResult;
import dev.radiorig.run.Runner;
import dev.radiorig.run.Verdict;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a plan on all cores. The rows come in the plan's order, however the work was shared. */
public final class Sweep {
  public static final String TABLE = "sweep.csv";
  public static final String PLOTS = "sweep.html";

  private record Network(
      Topology topology, int maxDegree, @Nullable Integer distinguishingNumber) {}

  private record Cell(
      Network network,
      AlgorithmDefinition algorithm,
      Map<String, String> options,
      int k,
      double loss,
      int seed) {}

  private final AlgorithmCatalog catalog;
  private final Feedback feedback;
  private final List<Cell> cells = new ArrayList<>();

  /** Loads the plan's topologies, so that bad input is found before any run. */
  public Sweep(
      SweepPlan plan,
      Function<String, Topology> loader,
      AlgorithmCatalog catalog,
      Feedback feedback) {
    this.catalog = catalog;
    this.feedback = feedback;
    for (SweepPlan.Part part : plan.sweeps()) {
      part.topologies().stream()
          .map(loader)
          .map(Sweep::examine)
          .forEach(network -> combine(network, part));
    }
  }

  private static Network examine(Topology topology) {
    topology.requireConnected();
    Graph graph = topology.graph();
    return new Network(
        topology,
        graph.maxDegree(),
        Trees.isTree(graph) ? DistinguishingColouring.of(graph).number() : null);
  }

  private void combine(Network network, SweepPlan.Part part) {
    int n = network.topology().graph().size();
    List<Integer> counts =
        requireNonNullElse(part.k(), List.of(SweepPlan.Part.ALL)).stream()
            .map(k -> k.equals(SweepPlan.Part.ALL) ? n : Math.min(n, Integer.parseInt(k)))
            .distinct()
            .toList();
    List<AlgorithmDefinition> chosen =
        requireNonNullElse(part.algorithms(), List.of(AlgorithmCatalog.DEFAULT)).stream()
            .map(catalog::named)
            .toList();
    Map<String, String> options = requireNonNullElse(part.options(), Map.of());
    AlgorithmDefinition.requireKnown(options.keySet(), chosen);
    for (AlgorithmDefinition definition : chosen) {
      for (int k : counts) {
        for (double loss : requireNonNullElse(part.loss(), List.of(0.0))) {
          IntStream.rangeClosed(1, requireNonNullElse(part.seeds(), 1))
              .forEach(seed -> cells.add(new Cell(network, definition, options, k, loss, seed)));
        }
      }
    }
  }

  /** Runs everything, and writes the table and the plots into a new folder. */
  public List<Measurement> run(RunFolder folder) {
    folder.claim(TABLE);
    ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    List<Measurement> rows = new ArrayList<>();
    try {
      for (Future<Measurement> pending :
          cells.stream().map(cell -> pool.submit(() -> measure(cell))).toList()) {
        feedback.progress(
            "run " + Text.number(rows.size() + 1L) + " of " + Text.number(cells.size()));
        rows.add(pending.get());
      }
      return rows;
    } catch (InterruptedException e) {
      throw LabException.interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw new IllegalStateException("a run of the sweep broke off", e.getCause());
    } finally {
      pool.shutdownNow();
      // What is finished is kept, also after Ctrl-C.
      folder.write(TABLE, out -> Measurement.writeCsv(rows, out));
      folder.write(PLOTS, out -> Page.write(PLOTS, rows, out));
    }
  }

  private Measurement measure(Cell cell) {
    try {
      return row(cell, Runner.simulate(experimentOf(cell)), null);
    } catch (InputException refusal) {
      return row(cell, null, refusal.getMessage());
    }
  }

  private static Measurement row(Cell cell, @Nullable RunResult run, @Nullable String whySkipped) {
    Network network = cell.network();
    int n = network.topology().graph().size();
    Optional<RunResult> result = Optional.ofNullable(run);
    return new Measurement(
        network.topology().origin(),
        cell.algorithm().name(),
        cell.k(),
        cell.loss(),
        cell.seed(),
        n,
        network.maxDegree(),
        network.distinguishingNumber(),
        run == null ? Measurement.SKIPPED : run.verdict().toString(),
        result.map(ended -> ended.subject().labelBits()).orElse(null),
        result.map(RunResult::rounds).orElse(null),
        result.map(ended -> ended.execution().deliveredRound()).orElse(null),
        result.map(Sweep::deliveredShare).orElse(null),
        result.map(RunResult::digest).orElse(null),
        result
            .filter(ended -> ended.verdict() != Verdict.PASS)
            .map(RunResult::reason)
            .orElse(whySkipped));
  }

  private static double deliveredShare(RunResult result) {
    double missing =
        result.nodes().stream().mapToLong(node -> requireNonNullElse(node.missing(), 0)).sum();
    return 1 - missing / result.nodes().size() / result.subject().sources();
  }

  private Experiment experimentOf(Cell cell) {
    ExperimentBuilder builder =
        new ExperimentBuilder(cell.network().topology(), catalog, notice -> {});
    builder.algorithm(cell.algorithm().name());
    cell.algorithm().ownOptions(cell.options()).forEach(builder::option);
    List<String> nodes = new ArrayList<>(cell.network().topology().graph().names());
    if (cell.k() < nodes.size()) {
      Collections.shuffle(nodes, new Random(Hashing.combine(0, cell.seed())));
      builder.sources(nodes.stream().limit(cell.k()).map(Source::of).toList());
    }
    builder.scenario(new Scenario(cell.seed(), SweepPlan.Part.lossOf(cell.loss())));
    return builder.build();
  }
}
