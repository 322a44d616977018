package dev.radiorig.tools.sweep;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.Source;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.rounds.Costs;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.lang.ref.SoftReference;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One combination of a plan's lists. */
record SweepRun(Series series, double loss, int seed) {

  /** The runs that differ only in loss and seed. Under gossip they share their labels. */
  static final class Series {
    private final SweepNetwork network;
    private final AlgorithmCatalog catalog;
    private final AlgorithmDefinition algorithm;
    private final Map<String, String> options;
    private final int k;
    private SoftReference<@Nullable Experiment> gossip = new SoftReference<>(null);

    Series(
        SweepNetwork network,
        AlgorithmCatalog catalog,
        AlgorithmDefinition algorithm,
        Map<String, String> options,
        int k) {
      this.network = network;
      this.catalog = catalog;
      this.algorithm = algorithm;
      this.options = new TreeMap<>(algorithm.ownOptions(options));
      this.k = k;
    }

    private synchronized Experiment gossip() {
      Experiment known = gossip.get();
      if (known == null) {
        known = label(network.topology().graph().names());
        gossip = new SoftReference<>(known);
      }
      return known;
    }

    private Experiment label(List<String> sources) {
      ExperimentBuilder builder = new ExperimentBuilder(network.topology(), catalog, notice -> {});
      builder.radio(network.radio());
      builder.algorithm(algorithm.name());
      options.forEach(builder::option);
      builder.sources(sources.stream().map(Source::of).toList());
      return builder.build();
    }
  }

  /** All that the row depends on, whatever the topology's file is called. */
  String identity(String topologyFingerprint) {
    return List.of(
            topologyFingerprint,
            series.network.radio().settings().options(),
            series.algorithm.name(),
            series.algorithm.version(),
            series.options,
            series.k,
            loss,
            seed)
        .toString();
  }

  SweepNetwork network() {
    return series.network;
  }

  /** Plays it; {@code commonOptions} are those that a command needs to read its topology. */
  SweepRow measure(List<String> commonOptions) {
    try {
      Experiment labeled = isGossip() ? series.gossip() : series.label(sources());
      RunResult result =
          Runner.simulate(labeled.withScenario(new Scenario(seed, SweepPlan.Part.lossOf(loss))));
      if (result.verdict() == Verdict.ERROR) {
        throw new LabException(result.reason());
      }
      return result.verdict() == Verdict.PASS
          ? row(result, null, null)
          : row(result, result.reason(), command(commonOptions));
    } catch (InputException refusal) {
      return row(null, refusal.getMessage(), null);
    }
  }

  private boolean isGossip() {
    return series.k == network().size();
  }

  private List<String> sources() {
    List<String> nodes = new ArrayList<>(network().topology().graph().names());
    Collections.shuffle(nodes, new Random(Hashing.combine(0, seed)));
    return nodes.subList(0, series.k);
  }

  private String command(List<String> commonOptions) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "rig",
                "run",
                network().topology().origin(),
                "--algorithm",
                series.algorithm.name()));
    words.addAll(commonOptions);
    words.addAll(network().radio().settings().options());
    series.options.forEach((key, value) -> words.addAll(List.of("--option", key + "=" + value)));
    if (!isGossip()) {
      words.add("--sources=" + String.join(",", sources()));
    }
    if (loss > 0) {
      words.addAll(List.of("--loss", BigDecimal.valueOf(loss).toPlainString()));
    }
    words.addAll(List.of("--seed", Integer.toString(seed)));
    return CommandWords.join(words);
  }

  private SweepRow row(
      @Nullable RunResult played, @Nullable String note, @Nullable String command) {
    Optional<RunResult> result = Optional.ofNullable(played);
    Optional<RunResult.Totals> totals = result.map(RunResult::totals);
    return new SweepRow(
        network().topology().origin(),
        series.algorithm.name(),
        series.k,
        loss,
        seed,
        network().size(),
        network().maxDegree(),
        network().distinguishingNumber(),
        played == null ? SweepRow.SKIPPED : played.verdict().toString(),
        result.map(run -> run.subject().labelBits()).orElse(null),
        result.map(RunResult::rounds).orElse(null),
        result.map(run -> run.execution().deliveredRound()).orElse(null),
        result.map(SweepRun::deliveredShare).orElse(null),
        result.map(RunResult::digest).orElse(null),
        note,
        totals.map(RunResult.Totals::transmissions).orElse(null),
        totals.map(RunResult.Totals::busiest).map(RunResult.Busiest::transmissions).orElse(null),
        totals.map(RunResult.Totals::largestMessage).map(Costs.LargestMessage::bytes).orElse(null),
        result.map(run -> beyondLabel(run.subject())).orElse(null),
        network().radio().settings().describe(),
        series.options.isEmpty()
            ? null
            : series.options.entrySet().stream().map(String::valueOf).collect(joining(" ")),
        command);
  }

  private static @Nullable String beyondLabel(RunResult.Subject subject) {
    if (subject.randomised() != null) {
      return subject.adviceNumbers() > 0 ? "advice, seed" : "seed";
    }
    return subject.adviceNumbers() > 0 ? "advice" : null;
  }

  private static double deliveredShare(RunResult result) {
    double missing =
        result.nodes().stream().mapToLong(node -> requireNonNullElse(node.missing(), 0)).sum();
    return 1 - missing / result.nodes().size() / result.subject().sources();
  }
}
