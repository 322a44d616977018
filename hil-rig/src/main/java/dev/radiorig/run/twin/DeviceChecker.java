package dev.radiorig.run.twin;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Provenance;
import dev.radiorig.support.NameOrder;
import dev.radiorig.verdict.Divergence;
import dev.radiorig.verdict.TwinKind;
import dev.radiorig.wire.Image;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a run's events, and finds where each device first goes wrong. */
public final class DeviceChecker implements Consumer<Event>, AutoCloseable {
  private final Experiment experiment;
  private final SourceTable table;
  private final Map<Integer, Address> devices;
  private final Map<Integer, CheckedNode> nodes = new TreeMap<>();
  private final Map<Integer, TwinKind> twinKinds = new HashMap<>();
  private final Set<Integer> takenOver = new HashSet<>();
  private final @Nullable ProgramModels programs;

  /**
   * Gives each device a twin: the rig's implementation, or else the program, unless the device is
   * that program itself.
   */
  public DeviceChecker(
      Lab lab,
      Experiment experiment,
      SourceTable table,
      Map<Integer, Address> devices,
      @Nullable String program) {
    this.experiment = experiment;
    this.table = table;
    this.devices = devices;
    Algorithm implementation = experiment.algorithm().implementation();
    Set<Integer> besideProgram = new TreeSet<>();
    if (implementation == null && program != null) {
      devices.forEach(
          (node, address) -> {
            if (!lab.linkOf(address.device()).equals(LinkKind.PROGRAM.target(program))) {
              besideProgram.add(node);
            }
          });
    }
    programs =
        besideProgram.isEmpty()
            ? null
            : new ProgramModels(lab, experiment, table, besideProgram, requireNonNull(program));
    NodeImages images = experiment.images();
    for (int node : devices.keySet()) {
      Image image = images.imageOf(node);
      if (implementation != null) {
        twinKinds.put(node, TwinKind.MODEL);
        nodes.put(node, CheckedNode.beside(implementation, image, table, lab.access().timeout()));
      } else {
        Twin twin =
            besideProgram.contains(node)
                ? new Twin(requireNonNull(programs).of(node), table)
                : null;
        twinKinds.put(node, twin == null ? TwinKind.NONE : TwinKind.PROGRAM);
        nodes.put(
            node,
            new CheckedNode(
                twin,
                new Provenance(image.own(table), experiment.algorithm().traits().readsMessages())));
      }
    }
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.DeviceStep step && nodes.containsKey(step.node())) {
      nodes
          .get(step.node())
          .step(
              step.round(),
              step.reception(table),
              new RemoteNodes.Answer(step.action().toAction(table), step.held()));
    } else if (event instanceof Event.Takeover takeover) {
      takenOver.add(takeover.node());
    }
  }

  /** Checks the rounds after each device's last answer, and what it holds in the end. */
  public void finish(Outcome outcome) {
    RunStatistics statistics = outcome.statistics();
    // A run also falls silent when a device sleeps through the transmission that would carry it on.
    long lastRound =
        outcome.holdings().isEmpty() || statistics.ending() == Ending.DELIVERED
            ? statistics.rounds()
            : experiment.roundLimit();
    nodes.forEach(
        (node, checked) -> {
          long stopped = statistics.stoppedRound()[node];
          if (!takenOver.contains(node)) {
            checked.waitedThrough(
                stopped == RunStatistics.RUNNING
                    ? Math.min(lastRound, experiment.lastRoundOf(node))
                    : stopped);
            if (!outcome.holdings().isEmpty()) {
              checked.reported(
                  stopped == RunStatistics.RUNNING ? statistics.rounds() : stopped,
                  outcome.holdings().get(node));
            }
          }
        });
  }

  /** Checks that a device which was not asked again could wait up to and including a round. */
  public void waitedThrough(int node, long lastRound) {
    requireNonNull(nodes.get(node)).waitedThrough(lastRound);
  }

  /** Null for a node that is not on a device. */
  public @Nullable TwinKind twinOf(int node) {
    return twinKinds.get(node);
  }

  /** In the order of their rounds. */
  public List<Divergence> divergences() {
    return nodes.entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue().departure().stream().map(found -> name(entry.getKey(), found)))
        .sorted(
            Comparator.comparingLong(Divergence::round)
                .thenComparing(Divergence::node, NameOrder.NATURAL))
        .toList();
  }

  private Divergence name(int node, Departure found) {
    return new Divergence(
        String.valueOf(devices.get(node)),
        experiment.graph().name(node),
        found.round(),
        found.expected(),
        found.actual());
  }

  @Override
  public void close() {
    if (programs != null) {
      programs.close();
    }
  }
}
