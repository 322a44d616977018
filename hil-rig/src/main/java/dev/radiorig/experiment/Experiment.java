package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.COLLISION_DETECTION;
import static dev.radiorig.options.RunOptions.CONSTRUCTIVE_INTERFERENCE;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static java.util.Objects.requireNonNull;

import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.node.Label;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.Hashing;
import dev.radiorig.wire.AlgorithmTraits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A run as the radio sees it. Equal experiments have equal digests.
 *
 * @param description what the user asked for
 * @param labeledFor the options of the radio that the labels were made for; absent for the paper's
 */
public record Experiment(
    RunDescription description,
    Topology topology,
    NetworkRadio radio,
    PacketSettings packets,
    AlgorithmDefinition algorithm,
    Labeling labeling,
    @Nullable String labeledFor,
    List<Source> sources,
    Scenario scenario,
    Goal goal,
    long roundLimit) {

  /** Keeps the nodes' seeds apart from all other chance. */
  private static final long NODE_SEEDS = 2;

  public Graph graph() {
    return topology.graph();
  }

  /**
   * What the nodes are flashed with, flipped bits included. Messages are numbered in the order of
   * their nodes' names.
   */
  public NodeImages images() {
    int[] sourceOf = new int[graph().size()];
    Arrays.fill(sourceOf, -1);
    List<SourceMessage> messages = new ArrayList<>();
    for (Source source : sourcesById()) {
      sourceOf[graph().indexOf(source.node())] = messages.size();
      messages.add(new SourceMessage(messages.size(), source.text()));
    }
    long seed = Hashing.combine(scenario.seed(), NODE_SEEDS);
    return new NodeImages(
        algorithm.name(),
        algorithm.version(),
        flashedLabels(),
        messages,
        sourceOf,
        labeling.advice(),
        algorithm.traits().randomised()
            ? graph().names().stream().map(name -> Hashing.combine(seed, Hashing.of(name))).toList()
            : null);
  }

  private List<String> flashedLabels() {
    List<String> labels =
        labeling.labels().stream()
            .map(Label::bits)
            .collect(Collectors.toCollection(ArrayList::new));
    for (Fault fault : scenario.faults()) {
      if (fault instanceof Fault.Flip flip) {
        int node = graph().indexOf(flip.node());
        char[] bits = labels.get(node).toCharArray();
        int bit = requireNonNull(flip.bit());
        bits[bit] = bits[bit] == '0' ? '1' : '0';
        labels.set(node, new String(bits));
      }
    }
    return labels;
  }

  /** The sources in the order of their messages' ids. */
  public List<Source> sourcesById() {
    return sources.stream().sorted(Comparator.comparing(Source::node)).toList();
  }

  /** The last round that a node can take part in, given the faults and the round limit. */
  public long lastRoundOf(int node) {
    long last = roundLimit;
    for (Fault fault : scenario.faults()) {
      if (fault instanceof Fault.Crash crash && graph().indexOf(crash.node()) == node) {
        last = Math.min(last, crash.round() - 1);
      }
    }
    return last;
  }

  /** Whether the radio can tell nodes of noise, and they ask for it. */
  public boolean reportsNoise() {
    return radio.options().has(COLLISION_DETECTION) && algorithm.traits().detectsCollisions();
  }

  public MediumSettings mediumSettings(Duration pace, boolean traced) {
    return new MediumSettings(
        scenario,
        roundLimit,
        pace.toNanos(),
        traced,
        new MediumSettings.RadioRules(
            radio.signals(),
            reportsNoise() ? true : null,
            radio.options().has(CONSTRUCTIVE_INTERFERENCE) ? true : null),
        new MediumSettings.MessageRules(
            packets.rules(), algorithm.traits().readsMessages() ? true : null),
        goal.needsStop() ? null : goal.enoughOf((long) graph().size() * sources.size()));
  }

  public Experiment withRoundLimit(long lastRound) {
    return new Experiment(
        description.with(MAX_ROUNDS, lastRound),
        topology,
        radio,
        packets,
        algorithm,
        labeling,
        labeledFor,
        sources,
        scenario,
        goal,
        lastRound);
  }

  /** Its faults must be valid for this network. */
  public Experiment withScenario(Scenario other) {
    return new Experiment(
        description,
        topology,
        radio,
        packets,
        algorithm,
        labeling,
        labeledFor,
        other.seed() == scenario.seed() ? sources : DrawnTexts.give(sources, packets, other.seed()),
        other,
        goal,
        roundLimit);
  }

  /** Checks a scenario against the network, and puts it in place of this one's. */
  public Experiment withFaultsOf(Scenario other) {
    return withScenario(Scenarios.resolve(other, graph(), labeling));
  }

  public Experiment withTraits(AlgorithmTraits announced) {
    AlgorithmDefinition known =
        new AlgorithmDefinition(
            algorithm.name(), announced, algorithm.implementation(), algorithm.labeler());
    PacketSettings sized = DrawnTexts.packetsFor(announced, packets, sources);
    return new Experiment(
        description,
        topology,
        radio,
        sized,
        known,
        labeling,
        labeledFor,
        DrawnTexts.give(sources, sized, scenario.seed()),
        scenario,
        goal,
        roundLimit);
  }
}
