package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.COLLISION_DETECTION;
import static dev.radiorig.options.RunOptions.CONSTRUCTIVE_INTERFERENCE;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.MOVE;
import static java.util.Objects.requireNonNull;

import dev.radiorig.air.AirRecord;
import dev.radiorig.air.Journals;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.network.MovedNodes;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.node.Label;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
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
 * @param topology the network that is played, which need not be the one that was labeled
 */
public record Experiment(
    RunDescription description,
    Topology topology,
    NetworkRadio radio,
    PacketSettings packets,
    AlgorithmDefinition algorithm,
    Labeling labeling,
    LabeledFor labeledFor,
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
        goal.earlyEnd((long) graph().size() * sources.size()));
  }

  /** The round limit for a run that is expected to take so many rounds. */
  public static long generousLimit(long rounds) {
    return 4 * Math.min(rounds, Long.MAX_VALUE / 8) + 1000;
  }

  /** On what boards have recorded of a real air, in place of its own radio. */
  public Experiment onRecordedAir(AirRecord record) {
    return new Experiment(
        description,
        topology,
        new NetworkRadio(radio.options(), radio.signals(), record),
        packets,
        algorithm,
        labeling,
        labeledFor,
        sources,
        scenario,
        goal,
        record.slots().lastRound());
  }

  /**
   * The journals that stand in for its radio; absent unless the boards of a run on the air have all
   * given theirs.
   */
  public @Nullable Journals journals(SourceTable table) {
    AirRecord record = radio.recorded();
    return record == null || !record.broughtHome() ? null : new Journals(record, graph(), table);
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

  /** With other texts at the same sources. */
public Experiment withTexts(List<Source> texts) {
return new Experiment(description, topology, radio, packets, algorithm, labeling, labeledFor, texts, scenario, goal, roundLimit);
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
    Scenario resolved = Scenarios.resolve(other, this);
    List<Fault> faults = resolved.faults();
    if (goal.leavesOutCrashed()
        && sources.stream()
            .allMatch(
                source ->
                    faults.stream()
                        .anyMatch(
                            fault ->
                                fault instanceof Fault.Crash crash
                                    && crash.node().equals(source.node())))) {
      throw new InputException(
          "--among living would leave nothing to deliver, since every source crashes");
    }
    return withLinksAndFaults(resolved);
  }

  /**
   * Changes the links as a scenario says, and takes its other faults, which must be valid for this
   * network.
   */
  public Experiment withLinksAndFaults(Scenario other) {
    List<Fault> faults = other.faults();
    List<Fault> onTheAir =
        faults.stream().filter(fault -> !(fault instanceof Fault.LinkChange)).toList();
    if (onTheAir.size() == faults.size()) {
      return withScenario(other);
    }
    if (!radio.followsLinks()) {
      throw new InputException(
          "the faults 'link' and 'unlink' do not go with --radio or --capture; 'cut' does");
    }
    return on(
            topology.with(NetworkChange.apply(faults, graph()), topology.positions()), description)
        .withScenario(other.withFaults(onTheAir));
  }

  /** These labels in a run that differs from this one only in its faults and its seed. */
  public Experiment under(RunDescription run, Scenario faults) {
    return (run.has(MOVE)
            ? on(MovedNodes.of(topology, run.require(MOVE), faults.seed()), run)
            : this)
        .withFaultsOf(faults);
  }

  /** On the links that were labeled, if those are known and the radio can follow. */
  public Experiment onPlannedLinks() {
    Graph planned = labeledFor.links();
    return planned == null || isAsLabeled() || !radio.followsLinks()
        ? this
        : on(topology.with(planned, topology.positions()), description.without(MOVE));
  }

  private Experiment on(Topology other, RunDescription run) {
    return new Experiment(
        run,
        other,
        NetworkRadio.of(other, radio.options(), notice -> {}),
        packets,
        algorithm,
        labeling,
        labeledFor,
        sources,
        scenario,
        goal,
        roundLimit);
  }

  public boolean isAsLabeled() {
    return graph().equals(labeledFor.links())
        || topology.fingerprint().equals(labeledFor.fingerprint());
  }

  /**
   * Whether a fault may name a link between two nodes: the run has it, the plan had it, or the
   * radio delivers there.
   */
  boolean mayLink(int a, int b) {
    return graph().areNeighbours(a, b)
        || (labeledFor.links() != null && labeledFor.links().areNeighbours(a, b))
        || radio.delivers(a, b)
        || radio.delivers(b, a);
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
