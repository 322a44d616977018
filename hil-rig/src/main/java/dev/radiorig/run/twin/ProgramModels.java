package dev.radiorig.run.twin;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.lab.link.LinkKind;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.devices.DeviceNodes;
import dev.radiorig.medium.devices.Dispatcher;
import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Reception;
import dev.radiorig.support.RunIds;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Processes of the user's program, as models of an algorithm that the rig does not have. */
final class ProgramModels implements AutoCloseable {
  private final Reservation reservation;
  private final DeviceNodes programs;
  private @Nullable Map<Integer, MessageSet> holdings;

  /** Starts and flashes a process for each of the nodes. */
  ProgramModels(
      Lab lab, Experiment experiment, SourceTable table, Set<Integer> nodes, String command) {
    Map<Integer, String> targets = new TreeMap<>();
    nodes.forEach(node -> targets.put(node, LinkKind.PROGRAM.target(command)));
    reservation = new Reservation(lab, experiment, Placement.on(targets), RunIds.next());
    try {
      reservation.bind();
      reservation.flash();
    } catch (RuntimeException e) {
      reservation.close();
      throw e;
    }
    Binding binding = reservation.binding();
    programs =
        new DeviceNodes(
            experiment.graph(),
            binding,
            table,
            reservation.images().factory(null, table),
            new Dispatcher(binding, lab.switchboard(), null, false),
            event -> {});
  }

  NodeModel of(int node) {
    return new NodeModel() {
      @Override
      public RemoteNodes.Answer step(long round, Reception heard) {
        programs.ask(node, round, heard);
        programs.closeRound(round);
        return programs.answer(node);
      }

      @Override
      public MessageSet holding() {
        holdings = holdings == null ? programs.collect() : holdings;
        return requireNonNull(holdings.get(node));
      }
    };
  }

  @Override
  public void close() {
    programs.close();
    reservation.close();
  }
}
