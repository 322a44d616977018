package dev.radiorig.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.PacketBudget;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.network.bounds.Symmetry;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.node.Label;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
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
  private PacketSettings packets = PacketSettings.NONE;
  private Scenario scenario = Scenario.NONE;
  private Goal goal = Goal.DEFAULT;
  private @Nullable String scheme;
  private @Nullable List<Long> advice;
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

  /** Lets the algorithm be one that only devices and programs have. */
  public ExperimentBuilder allowUnknownAlgorithm() {
    unknownAllowed = true;
    return this;
  }

  /** Borrows the labeler of another algorithm. */
  public void scheme(String name) {
    scheme = name;
  }

  /** Gives every node these numbers, in place of any that its labeler gives. */
  public void advice(List<Long> numbers) {
    advice = numbers;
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

  public void packets(PacketSettings chosen) {
    packets = chosen;
  }

  public void goal(Goal chosen) {
    goal = chosen;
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
      return withComputedLabels();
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
        && !experiment.algorithm().traits().randomised()
        && !experiment.algorithm().traits().readsMessages()
        && goal.equals(Goal.DEFAULT)) {
      Symmetry.defeats(graph, experiment.labeling().labels(), sourceNodes())
          .ifPresent(
              why ->
                  notices.accept(
                      "these labels cannot work: " + why + ". Running them all the same."));
    }
    return experiment;
  }

  private Experiment withComputedLabels() {
    String name = requireNonNullElse(algorithm, AlgorithmCatalog.DEFAULT);
    boolean ownLabeler = scheme == null && advice == null;
    AlgorithmDefinition definition =
        unknownAllowed || !ownLabeler ? catalog.whateverIsKnownOf(name) : catalog.named(name);
    AlgorithmDefinition labeler = scheme == null ? definition : catalog.labelerOf(scheme);
    Labeling labeling;
    if (labeler.labeler() == null && (labeler.isUnknown() || advice != null)) {
      if (coordinator.isPresent() || !options.isEmpty()) {
        throw new InputException(
            "--coordinator and --option are for a labeler, and "
                + name
                + " has none; --scheme NAME borrows one");
      }
      labeling = Labeling.of(graph, node -> new Label(""));
    } else {
      labeling =
          labeler.label(
              new LabelingRequest(graph, sourceNodes(), coordinator, options, budgetFor(labeler)),
              radio.reach(graph));
    }
    if (!ownLabeler) {
      // What the labeler predicts holds only for its own algorithm and advice.
      labeling =
          new Labeling(
              labeling.labels(),
              labeling.coordinator(),
              OptionalLong.empty(),
              List.of(),
              Map.of(),
              requireNonNullElse(advice, labeling.advice()));
      definition.requireSuitable(
          labeling, graph, scheme == null ? "--advice" : "--scheme " + scheme);
    }
    return assemble(definition, labeling, radio.settings().describe());
  }

  private PacketBudget budgetFor(AlgorithmDefinition labeler) {
    List<Source> given = chosenSources();

    AtomicBoolean told = new AtomicBoolean();
    return new PacketBudget(
        packets.rules() == null ? OptionalInt.empty() : OptionalInt.of(packets.rules().mtu()),
        DrawnTexts.longest(given, DrawnTexts.packetsFor(labeler.traits(), packets, given)),
        () -> {
          if (!told.getAndSet(true)) {
            notices.accept(
                "without --phy or --mtu, "
                    + labeler.name()
                    + " assumes 802.15.4's packets of "
                    + PacketBudget.ASSUMED_LIMIT
                    + " bytes");
          }
        });
  }

  private static String nameOfRadio(@Nullable String options) {
    return options == null ? "the paper's radio" : "the radio " + options;
  }

  /** For flashing from a label file alone, when the links are not known. */
  public Experiment buildWithoutLinks() {
    return withOwnLabels(
        requireNonNull(labels), requireNonNull(labels).toLabeling(graph, labelsOrigin));
  }

  private Experiment withOwnLabels(LabelFile file, Labeling stored) {
    if (coordinator.isPresent() || !options.isEmpty() || scheme != null) {
      throw new InputException(
          "--scheme, --coordinator, --delays and --option shape the labels, so they do not go with"
              + " --labels");
    }
    if (advice != null && !stored.advice().isEmpty()) {
      throw new InputException(
          labelsOrigin + " has advice of its own, so it does not go with --advice");
    }
    Labeling labeling = advice == null ? stored : stored.withAdvice(advice);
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
    if (packets.messageBytes() == null && DrawnTexts.areAllowedFor(chosenSources())) {
      packets = packets.withMessageBytes(file.messageBytes());
    }
    definition.requireSuitable(labeling, graph, labelsOrigin);
    return assemble(definition, labeling, file.radio());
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
    List<Source> given = chosenSources();
    PacketSettings sized = DrawnTexts.packetsFor(definition.traits(), packets, given);
    List<Source> texts = DrawnTexts.give(given, sized, scenario.seed());
    if (!texts.equals(given) && !DrawnTexts.areAllowedFor(given)) {
      throw new InputException(
          "--message-bytes draws the texts, so it does not go with texts of your own");
    }
    return new Experiment(
        topology,
        radio,
        sized,
        definition,
        labeling,
        labeledFor,
        texts,
        Scenarios.resolve(scenario, graph, labeling),
        goal,
        requireNonNullElse(roundLimit, generous));
  }
}
