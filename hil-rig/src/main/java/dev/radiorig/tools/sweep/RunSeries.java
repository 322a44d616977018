package dev.radiorig.tools.sweep;

import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.MESSAGES;
import static dev.radiorig.options.RunOptions.SCHEME;
import static dev.radiorig.options.RunOptions.SEED;
import static dev.radiorig.options.RunOptions.SOURCE;
import static dev.radiorig.options.RunOptions.SOURCES;

import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.LabelerOptions;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.experiment.Source;
import dev.radiorig.json.Json;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Hashing;
import java.lang.ref.SoftReference;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a sweep that differ only in their faults and their seed. They share their labels,
 * unless the seed picks the sources.
 */
final class RunSeries {
  final SweepNetwork network;
  final AlgorithmDefinition algorithm;
  final RunDescription description;
  final RunInputs inputs;
  final int k;

  /** Whether each seed picks k of the nodes as the sources. */
  private final boolean drawsSources;

  private SoftReference<@Nullable Experiment> shared = new SoftReference<>(null);

  /** Without {@code drawn}, the sources are those of the description. */
  RunSeries(
      SweepNetwork network,
      AlgorithmDefinition algorithm,
      RunDescription description,
      RunInputs inputs,
      OptionalInt drawn) {
    this.network = network;
    this.algorithm = algorithm;
    this.description = description;
    this.inputs = inputs;
    drawsSources = drawn.isPresent();
    k =
        drawn.orElseGet(
            () ->
                inputs
                    .sources(description)
                    .map(List::size)
                    .or(() -> inputs.labels(description).map(LabelFile::sources).map(List::size))
                    .orElse(network.size()));
  }

  /** The run of this series that has these faults and this seed. */
  RunDescription describe(RunDescription faults, long seed) {
    RunDescription run = description.overriddenBy(faults).with(SEED, seed);
    if (!drawsSources) {
      return run;
    }
    Graph graph = network.topology().graph();
    List<String> nodes = new ArrayList<>(graph.names());
    Collections.shuffle(nodes, new Random(Hashing.combine(0, seed)));
    List<String> sources = nodes.subList(0, k);
    String list = String.join(",", sources);
    boolean readsBack = !list.equals(SweepPart.ALL) && Source.names(list, graph).equals(sources);
    return readsBack ? run.with(SOURCES, list) : run.with(SOURCE, sources);
  }

  /** The experiment of a run that {@link #describe} has given. */
  Experiment experimentOf(RunDescription run) {
    return (drawsSources ? label(run) : sharedLabels()).under(run, inputs.scenario(run));
  }

  private synchronized Experiment sharedLabels() {
    Experiment known = shared.get();
    if (known == null) {
      known = label(description);
      shared = new SoftReference<>(known);
    }
    return known;
  }

  private Experiment label(RunDescription run) {
    return new ExperimentBuilder(run, inputs, Feedback.SILENT)
        .allowUnknownAlgorithm(true)
        .withoutFaults();
  }

  Map<String, String> labelerOptions() {
    return new TreeMap<>(LabelerOptions.of(description, notice -> {}));
  }

  /** The options by which an algorithm borrows labels and advice. */
  RunDescription borrowing() {
    return RunDescription.EMPTY
        .with(SCHEME, description.get(SCHEME))
        .with(ADVICE, description.get(ADVICE));
  }

  /** Adds the contents of the files that it names. */
  void describeTo(MessageDigest hash) {
    hash.update(Json.bytes(inputs.packets(description)));
    inputs.labels(description).ifPresent(labels -> hash.update(Json.bytes(labels)));
    if (description.has(MESSAGES)) {
      hash.update(Json.bytes(inputs.sources(description).orElseThrow()));
    }
  }
}
