package dev.radiorig.tools.replay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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
import dev.radiorig.node.Action;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.CapacityCheck;
import dev.radiorig.run.twin.DeviceChecker;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.verdict.Divergence;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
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
  private final NavigableMap<Long, Reception> receptions = new TreeMap<>();
  private long lastRound;

  /** Takes the node's steps in the run; the {@code program} is the twin if the rig has none. */
  public NodeReplay(
      Experiment experiment, int node, List<Event.DeviceStep> steps, @Nullable String program) {
    this.experiment = experiment;
    this.node = node;
    this.program = program;
    table = new SourceTable(experiment.images().sources());
    for (Event.DeviceStep step : steps) {
      if (!step.reception(table).equals(Reception.SILENCE)) {
        receptions.put(step.round(), step.reception(table));
      }
      lastRound = step.round();
    }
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
        int inputs = feed(device, checker);
        return new Result(
            requireNonNull(binding.addresses().get(node)),
            inputs,
            checker.divergences().stream().findFirst());
      } catch (ProgramFailure e) {
        throw new LabException(String.valueOf(e.getMessage()), e);
      }
    }
  }

  /** The device is called when it asks to be, which need not be when the recorded node was. */
  private int feed(DeviceNodes device, DeviceChecker checker) {
    int inputs = 0;
    for (long round = 0; round <= lastRound && checker.divergences().isEmpty(); inputs++) {
      device.ask(node, round, receptions.getOrDefault(round, Reception.SILENCE));
      device.closeRound(round);
      Action action = device.answer(node).action();
      Long nextReception = action.verb() == Action.Verb.LISTEN ? receptions.higherKey(round) : null;
      round =
          Math.min(requireNonNullElse(nextReception, Action.NEVER), Steps.nextCall(round, action));
    }
    checker.waitedThrough(node, Math.min(lastRound + 1, experiment.lastRoundOf(node)));
    return inputs;
  }
}
