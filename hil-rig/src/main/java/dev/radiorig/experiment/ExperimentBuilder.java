package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.ANY_LINKS;
import static dev.radiorig.options.RunOptions.COLLISION_DETECTION;
import static dev.radiorig.options.RunOptions.COORDINATOR;
import static dev.radiorig.options.RunOptions.LABELS;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.MOVE;
import static dev.radiorig.options.RunOptions.SCHEME;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.PacketBudget;
import dev.radiorig.labeling.scheme.SturdyScheme;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.packets.Clocks;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.MovedNodes;
import dev.radiorig.network.Topology;
import dev.radiorig.network.bounds.Symmetry;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.node.Label;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the description of a run into an {@link Experiment}: fills in the defaults, checks the
 * names, and labels the network.
 */
public final class ExperimentBuilder {
  private static final long LEAST_ROUND_LIMIT = 100_000;

  private final RunDescription run;
  private final RunInputs inputs;
  private final Feedback feedback;
  private final Topology topology;
  private final Graph graph;
  private final AlgorithmCatalog catalog;
  private final NetworkRadio radio;
  private final Goal goal;
  private final long seed;
  private final Map<String, String> options;
  private final OptionalInt coordinator;
  private final @Nullable String algorithm;
  private final @Nullable String scheme;
  private final @Nullable List<Long> advice;
  private final String labelsOrigin;
  private @Nullable List<Source> sources;
  private PacketSettings packets;
  private boolean unknownAllowed;

  /** Reads all that the run names, so that bad input shows before the labeling. */
  public ExperimentBuilder(RunDescription run, RunInputs inputs, Feedback feedback) {
    this.run = run;
    this.inputs = inputs;
    this.feedback = feedback;
    topology = inputs.topology(run);
    graph = topology.graph();
    catalog = inputs.catalog(run);
    radio = inputs.radio(run);
    packets = inputs.packets(run);
    goal = Goal.of(run);
    seed = inputs.scenario(run).seed();
    options = LabelerOptions.of(run, feedback::notice);
    coordinator =
        run.has(COORDINATOR)
            ? OptionalInt.of(Suggestions.node(graph, run.require(COORDINATOR), "--coordinator"))
            : OptionalInt.empty();
    algorithm = run.get(ALGORITHM);
    scheme = run.get(SCHEME);
    advice = run.get(ADVICE);
    labelsOrigin = run.find(LABELS).orElse("");
    inputs.sources(run).ifPresent(this::choose);
  }

  /** The experiment of a run whose notices nobody reads. */
  public static Experiment quietly(RunDescription run, RunInputs inputs) {
    return new ExperimentBuilder(run, inputs, Feedback.SILENT).build();
  }

  /** Lets the algorithm be one that only devices and programs have. */
  public ExperimentBuilder allowUnknownAlgorithm(boolean allowed) {
    unknownAllowed = allowed;
    return this;
  }

  private void choose(List<Source> chosen) {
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

  public Experiment build() {
    if (run.has(MOVE)) {
      MovedNodes.requireRange(topology);
    }
    return withoutFaults().under(run, inputs.scenario(run));
  }

  /** The labeled network, on which any faults can be tried. */
  public Experiment withoutFaults() {
    topology.requireConnected();
    LabelFile labels = inputs.labels(run).orElse(null);
    if (labels == null && run.has(ANY_LINKS)) {
      throw new InputException(
          "--any-links takes labels that were made for other links, so it needs --labels FILE");
    }
    if (labels == null) {
      feedback.progress("labeling " + Text.count(graph.size(), "node"));
      return withComputedLabels();
    }
    Experiment experiment =
        withOwnLabels(labels, labels.toLabeling(topology, labelsOrigin, run.has(ANY_LINKS)));
    if (!Objects.equals(labels.radio(), radio.options().text())) {
      feedback.notice(
          labelsOrigin
              + " was made for "
              + nameOfRadio(labels.radio())
              + ", and this run has "
              + nameOfRadio(radio.options().text()));
    }
    labels
        .describeMisfit(experiment)
        .ifPresent(
            misfit ->
                feedback.notice(
                    labelsOrigin + " was made for " + misfit + "; label the network again"));
    // The proofs are about deterministic nodes that the radio treats alike.
    if (radio.isThePapers()
        && experiment.algorithm().implementation() != null
        && !experiment.algorithm().traits().randomised()
        && !experiment.algorithm().traits().readsMessages()
        && goal.equals(Goal.DEFAULT)) {
      Symmetry.defeats(graph, experiment.labeling().labels(), sourceNodes())
          .ifPresent(
              why ->
                  feedback.notice(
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
              radio.interference(graph));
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
    return assemble(definition, labeling, LabeledFor.of(topology, radio.options().text()));
  }

  private PacketBudget budgetFor(AlgorithmDefinition labeler) {
    List<Source> given = chosenSources();

    AtomicBoolean told = new AtomicBoolean();
    return new PacketBudget(
        packets.rules() == null ? OptionalInt.empty() : OptionalInt.of(packets.rules().mtu()),
        DrawnTexts.longest(given, DrawnTexts.packetsFor(labeler.traits(), packets, given)),
        () -> {
          if (!told.getAndSet(true)) {
            feedback.notice(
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
    LabelFile labels = inputs.labels(run).orElseThrow();
    return withOwnLabels(labels, labels.toLabeling(graph, labelsOrigin));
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
      feedback.notice(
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
      choose(intended.stream().map(file::source).toList());
    } else if (file.topology() != null
        && !Set.copyOf(intended).containsAll(sources.stream().map(Source::node).toList())) {
      feedback.notice(
          labelsOrigin
              + " was made for the sources "
              + Text.some(intended)
              + ", so others may not be served");
    }
    if (packets.messageBytes() == null && DrawnTexts.areAllowedFor(chosenSources())) {
      packets = packets.withMessageBytes(file.messageBytes());
    }
    definition.requireSuitable(labeling, graph, labelsOrigin);
    return assemble(definition, labeling, file.labeledFor(topology, labelsOrigin));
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
      AlgorithmDefinition definition, Labeling labeling, LabeledFor labeledFor) {
    if (definition.traits().detectsCollisions() && !radio.options().has(COLLISION_DETECTION)) {
      feedback.notice(
          definition.name()
              + " asks to be told of noise, but this radio has no --collision-detection");
    }
    long generous =
        labeling.rounds().isPresent()
            ? Experiment.generousLimit(labeling.rounds().getAsLong())
            : Math.max(LEAST_ROUND_LIMIT, 8L * graph.size() * graph.size());
    generous = Math.max(generous, labeling.details().getOrDefault(SturdyScheme.LAST_ROUND, 0L) + 1);
    List<Source> given = chosenSources();
    PacketSettings sized = DrawnTexts.packetsFor(definition.traits(), packets, given);
    List<Source> texts = DrawnTexts.give(given, sized, seed);
    if (!texts.equals(given) && !DrawnTexts.areAllowedFor(given)) {
      throw new InputException(
          "--message-bytes draws the texts, so it does not go with texts of your own");
    }
    return new Experiment(
        run,
        topology,
        radio,
        sized,
        definition,
        labeling,
        labeledFor,
        texts,
        new Scenario(seed, List.of()),
        goal,
        Math.min(
            run.find(MAX_ROUNDS).orElse(generous),
            sized.clocks() == null ? Long.MAX_VALUE : Clocks.MOST_ROUNDS));
  }
}
