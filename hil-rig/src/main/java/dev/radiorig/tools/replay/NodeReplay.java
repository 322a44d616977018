package dev.radiorig.tools.replay;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.devices.DeviceNodes;
import dev.radiorig.medium.devices.Dispatcher;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.ProgramFailure;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.CapacityCheck;
import dev.radiorig.run.twin.DeviceChecker;
import dev.radiorig.run.twin.Script;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.verdict.Divergence;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a device what one node heard in a run, whatever the device does with it, and compares its
 * answers with the twin's.
 */
public final class NodeReplay {
  /** How a device took a node's input. */
  public record Result(Address device, int inputs, Optional<Divergence> divergence) {}

  private final Experiment experiment;
  private final int node;
  private final @Nullable String program;
  private final SourceTable table;
  private final Script script;
  private int inputs;

  /** Takes the node's steps in the run; the {@code program} is the twin if the rig has none. */
  public NodeReplay(
      Experiment experiment, int node, List<Event.DeviceStep> steps, @Nullable String program) {
    this.experiment = experiment;
    this.node = node;
    this.program = program;
    table = new SourceTable(experiment.images().sources());
    script = Script.of(experiment.images().imageOf(node), steps);
  }

  /** Flashes the target with the node's image and plays the input into it. */
  public Result into(String target, LabAccess access, Feedback feedback) {
    try (Lab lab = new Lab(access, feedback);
        Reservation reservation =
            new Reservation(lab, experiment, Placement.on(Map.of(node, target)), RunIds.next())) {
      reservation.bind();
      CapacityCheck.require(experiment, reservation);
      reservation.flash();
      Binding binding = reservation.binding();
      try (DeviceChecker checker =
              new DeviceChecker(lab, experiment, table, reservation.devices(), program);
          DeviceNodes device =
              new DeviceNodes(
                  experiment.graph(),
                  binding,
                  table,
                  reservation.images().factory(null, table),
                  new Dispatcher(binding, lab.switchboard(), lab.broker().connection(), false),
                  checker)) {
        feed(device, checker);
        return new Result(
            requireNonNull(binding.addresses().get(node)),
            inputs,
            checker.divergences().stream().findFirst());
      } catch (ProgramFailure e) {
        throw new LabException(String.valueOf(e.getMessage()), e);
      }
    }
  }

  private void feed(DeviceNodes device, DeviceChecker checker) {
    script.feed(
        tick -> {
          inputs++;
          device.ask(node, tick.round(), tick.reception(table));
          device.closeRound(tick.round());
          return Optional.of(device.answer(node).action())
              .filter(action -> checker.divergences().isEmpty());
        });
    checker.waitedThrough(node, Math.min(script.lastRound() + 1, experiment.lastRoundOf(node)));
  }
}
