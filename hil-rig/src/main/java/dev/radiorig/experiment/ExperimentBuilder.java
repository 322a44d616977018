package dev.radiorig.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.network.bounds.Symmetry;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.runtime.PluginErrors;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a user asked for into an {@link Experiment}: fills in the defaults, checks the names,
 * and labels the network.
 */
public final class ExperimentBuilder {
  private static final long LEAST_ROUND_LIMIT = 100_000;

  private final Topology topology;
  private final Graph graph;
  private final AlgorithmCatalog catalog;
  private final Consumer<String> notices;
  private final Map<String, String> options = new LinkedHashMap<>();
  private @Nullable String algorithm;
  private @Nullable List<Source> sources;
  private OptionalInt coordinator = OptionalInt.empty();
  private @Nullable LabelFile labels;
  private String labelsOrigin = "";
  private NetworkRadio radio = NetworkRadio.PAPER;
  private Scenario scenario = Scenario.NONE;
  private @Nullable Long roundLimit;
  private boolean unknownAllowed;

  public ExperimentBuilder(Topology topology, AlgorithmCatalog catalog, Consumer<String> notices) {
    this.topology = topology;
    this.graph = topology.graph();
    this.catalog = catalog;
    this.notices = notices;
  }

  public void algorithm(String name) {
    algorithm = name;
  }

  /** Lets a label file be for an algorithm that only devices and programs have. */
  public ExperimentBuilder allowUnknownAlgorithm() {
    unknownAllowed = true;
    return this;
  }

  public void option(String key, String value) {
    options.put(key, value);
  }

  public void coordinator(String node) {
    coordinator = OptionalInt.of(Suggestions.node(graph, node, "--coordinator"));
  }

  public void sources(List<Source> chosen) {
    Set<String> seen = new HashSet<>();
    for (Source source : chosen) {
      Suggestions.node(graph, source.node(), "--sources");
      if (!seen.add(source.node())) {
        throw new InputException("--sources names node " + source.node() + " twice");
      }
    }
    if (chosen.isEmpty()) {
      throw new InputException("at least one node must be a source");
    }
    sources = chosen;
  }

  /** Uses these labels instead of computing any. */
  public void labels(LabelFile file, String origin) {
    labels = file;
    labelsOrigin = origin;
  }

  public void radio(NetworkRadio chosen) {
    radio = chosen;
  }

  public void scenario(Scenario faults) {
    scenario = faults;
  }

  public void roundLimit(long lastRound) {
    if (lastRound < 1) {
      throw new InputException("--max-rounds must be at least 1");
    }
    roundLimit = lastRound;
  }

  public Experiment build() {
    topology.requireConnected();
    if (labels == null) {
      AlgorithmDefinition definition =
          catalog.named(requireNonNullElse(algorithm, AlgorithmCatalog.DEFAULT));
      return assemble(
          definition,
          definition.label(
              new LabelingRequest(graph, sourceNodes(), coordinator, options), radio.reach(graph)),
          radio.settings().describe());
    }
    Experiment experiment = withOwnLabels(labels, labels.toLabeling(topology, labelsOrigin));
    if (!Objects.equals(labels.radio(), radio.settings().describe())) {
      notices.accept(
          labelsOrigin
              + " was made for "
              + nameOfRadio(labels.radio())
              + ", and this run has "
              + nameOfRadio(radio.settings().describe()));
    }
    // The proofs are about deterministic nodes that the radio treats alike.
    if (radio.settings().equals(RadioSettings.PAPER)
        && experiment.algorithm().implementation() != null
        && !experiment.algorithm().traits().randomised()) {
      Symmetry.defeats(graph, experiment.labeling().labels(), sourceNodes())
          .ifPresent(
              why ->
                  notices.accept(
                      "these labels cannot work: " + why + ". Running them all the same."));
    }
    return experiment;
  }

  private static String nameOfRadio(@Nullable String options) {
    return options == null ? "the paper's radio" : "the radio " + options;
  }

  /** For flashing from a label file alone, when the links are not known. */
  public Experiment buildWithoutLinks() {
    return withOwnLabels(
        requireNonNull(labels), requireNonNull(labels).toLabeling(graph, labelsOrigin));
  }

  private Experiment withOwnLabels(LabelFile file, Labeling labeling) {
    if (coordinator.isPresent() || !options.isEmpty()) {
      throw new InputException(
          "--coordinator, --delays and --option shape the labels, so they do not go with --labels");
    }
    if (algorithm != null && file.algorithm() != null && !algorithm.equals(file.algorithm())) {
      throw new InputException(
          labelsOrigin + " holds labels for " + file.algorithm() + ", not for " + algorithm);
    }
    String name =
        requireNonNullElse(
            file.algorithm(), requireNonNullElse(algorithm, AlgorithmCatalog.DEFAULT));
    AlgorithmDefinition definition =
        (unknownAllowed ? catalog.whateverIsKnownOf(name) : catalog.named(name))
            .orVersion(file.version());
    if (file.version() != null && file.version() != definition.version()) {
      notices.accept(
          labelsOrigin
              + " was made for version "
              + file.version()
              + " of "
              + definition.name()
              + ", and this is version "
              + definition.version());
    }
    List<String> intended = requireNonNullElse(file.sources(), graph.names());
    if (sources == null) {
      intended.forEach(node -> Suggestions.node(graph, node, labelsOrigin));
      sources(intended.stream().map(file::source).toList());
    } else if (file.topology() != null
        && !Set.copyOf(intended).containsAll(sources.stream().map(Source::node).toList())) {
      notices.accept(
          labelsOrigin
              + " was made for the sources "
              + Text.some(intended)
              + ", so others may not be served");
    }
    Optional.ofNullable(definition.implementation())
        .ifPresent(known -> requireLayout(known, labeling));
    return assemble(definition, labeling, file.radio());
  }

  private void requireLayout(Algorithm implementation, Labeling labeling) {
    for (int node = 0; node < graph.size(); node++) {
      try {
        implementation.create(
            new NodeSetup(labeling.labels().get(node), MessageSet.empty(), labeling.advice()));
      } catch (Throwable e) {
        throw new InputException(
            labelsOrigin
                + ": the label of node "
                + graph.name(node)
                + " does not suit "
                + implementation.name()
                + ": "
                + (e instanceof IllegalArgumentException ? Causes.of(e) : PluginErrors.describe(e)),
            e);
      }
    }
  }

  private List<Source> chosenSources() {
    return sources == null ? graph.names().stream().map(Source::of).toList() : sources;
  }

  private List<Integer> sourceNodes() {
    return sources == null
        ? IntStream.range(0, graph.size()).boxed().toList()
        : sources.stream().map(source -> graph.indexOf(source.node())).toList();
  }

  private Experiment assemble(
      AlgorithmDefinition definition, Labeling labeling, @Nullable String labeledFor) {
    if (definition.traits().detectsCollisions() && !radio.settings().detectsCollisions()) {
      notices.accept(
          definition.name()
              + " asks to be told of noise, but this radio has no --collision-detection");
    }
    long generous =
        labeling.rounds().isPresent()
            ? 4 * Math.min(labeling.rounds().getAsLong(), Long.MAX_VALUE / 8) + 1000
            : Math.max(LEAST_ROUND_LIMIT, 8L * graph.size() * graph.size());
    return new Experiment(
        topology,
        radio,
        definition,
        labeling,
        labeledFor,
        chosenSources(),
        Scenarios.resolve(scenario, graph, labeling),
        requireNonNullElse(roundLimit, generous));
  }
}
