package dev.radiorig.experiment;

import static java.util.Objects.requireNonNull;

import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Rules;
import dev.radiorig.node.Label;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.topology.Topology;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A run as the radio sees it. Equal experiments have equal digests. */
public record Experiment(
    Topology topology,
    AlgorithmDefinition algorithm,
    Labeling labeling,
    List<Source> sources,
    Scenario scenario,
    long roundLimit) {

  public Graph graph() {
    return topology.graph();
  }

  /**
   * What the nodes are flashed with, flipped bits included. Messages are numbered in the order of
   * their nodes' names.
   */
  public NodeImages images() {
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
    int[] sourceOf = new int[labels.size()];
    Arrays.fill(sourceOf, -1);
    List<SourceMessage> messages = new ArrayList<>();
    for (Source source : sourcesById()) {
      sourceOf[graph().indexOf(source.node())] = messages.size();
      messages.add(new SourceMessage(messages.size(), source.text()));
    }
    return new NodeImages(
        algorithm.name(), algorithm.version(), labels, messages, sourceOf, labeling.advice());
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

  public Rules rules(Duration pace, boolean traced) {
    return new Rules(scenario, roundLimit, pace.toNanos(), traced);
  }

  public Experiment withRoundLimit(long lastRound) {
    return new Experiment(topology, algorithm, labeling, sources, scenario, lastRound);
  }
}
