package dev.radiorig.run;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Action;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.node.Steps;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Text;
import dev.radiorig.wire.WireMessage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs a twin beside each device, on the same input. A twin only checks: nothing that it does goes
 * on the air or counts as delivered.
 */
public final class Twins implements Consumer<Event> {
  private static final class Twin {
    final Address address;
    @Nullable NodeProgram program;
    long round;

    Twin(Address address) {
      this.address = address;
    }
  }

  private final Graph graph;
  private final SourceTable table;
  private final IntFunction<NodeProgram> factory;
  private final Map<Integer, Twin> twins = new HashMap<>();
  private final List<Divergence> divergences = new ArrayList<>();

  public Twins(
      Experiment experiment, NodeImages images, SourceTable table, Map<Integer, Address> devices) {
    this.graph = experiment.graph();
    this.table = table;
    factory = images.factory(experiment.algorithm().implementation(), table);
    devices.forEach((node, address) -> twins.put(node, new Twin(address)));
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.DeviceStep step && twins.containsKey(step.node())) {
      check(twins.get(step.node()), step);
    }
  }

  private void check(Twin twin, Event.DeviceStep step) {
    Action actual = step.action().toAction(table);
    try {
      NodeProgram program = twin.program == null ? factory.apply(step.node()) : twin.program;
      WireMessage heard = step.heard();
      Action expected =
          Steps.apply(
              program, step.round() - twin.round, heard == null ? null : heard.toMessage(table));
      twin.program = program;
      twin.round = step.round();
      if (!expected.equals(actual)) {
        String wanted = describe(expected);
        diverge(
            twin,
            step.node(),
            step.round() + 1,
            wanted,
            describe(actual) + (wanted.equals(describe(actual)) ? " of other content" : ""));
      } else if (program.held().size() != step.held()) {
        diverge(
            twin,
            step.node(),
            step.round(),
            "holding " + program.held(),
            "holding " + Text.number(step.held()));
      }
    } catch (Throwable e) {
      diverge(
          twin,
          step.node(),
          step.round() + 1,
          "the exception " + Causes.ofPlugin(e),
          describe(actual));
    }
  }

  /** After its first difference a device is in a state that the twin knows nothing about. */
  private void diverge(Twin twin, int node, long round, String expected, String actual) {
    divergences.add(
        new Divergence(twin.address.toString(), graph.name(node), round, expected, actual));
    twins.remove(node);
  }

  private static String describe(Action action) {
    if (action instanceof Action.Transmit transmit) {
      return "transmit " + Text.excerpt(transmit.message().toString(), 160);
    }
    if (action instanceof Action.Listen listen) {
      return listen.rounds() == Action.NEVER
          ? "listen"
          : "listen for " + Text.count(listen.rounds(), "round");
    }
    return "stop";
  }

  /** In the order of their rounds. */
  public List<Divergence> divergences() {
    return divergences.stream()
        .sorted(Comparator.comparingLong(Divergence::round).thenComparing(Divergence::node))
        .toList();
  }
}
