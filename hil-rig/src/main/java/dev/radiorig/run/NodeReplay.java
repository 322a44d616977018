package dev.radiorig.run;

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
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.ProgramFailure;
import dev.radiorig.medium.rounds.Rules;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.node.Steps;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a device what one node heard in a run, whatever the device does with it, and compares its
 * answers with the twin's.
 */
public final class NodeReplay {
  /** How a device took a node's input. */
  public record Result(Address device, int inputs, Optional<Divergence> divergence) {}

  private record Input(long round, @Nullable Message heard) {}

  private final Experiment experiment;
  private final int node;
  private final NodeImages images;
  private final SourceTable table;
  private final IntFunction<NodeProgram> factory;
  private final List<Input> inputs = new ArrayList<>();

  /** Plays the experiment again to recover the node's input. */
  public NodeReplay(Experiment experiment, int node) {
    this.experiment = experiment;
    this.node = node;
    images = experiment.images();
    table = new SourceTable(images.sources());
    factory = images.factory(experiment.algorithm().implementation(), table);
    new Medium(
            experiment.graph(),
            images.sources(),
            new Rules(experiment.scenario(), experiment.roundLimit(), 0, false),
            any -> any == node ? new Tap(factory.apply(any)) : factory.apply(any),
            null,
            event -> {})
        .run();
  }

  /** Flashes the target with the node's image and plays the input into it. */
  public Result into(String target, LabAccess access, Feedback feedback) {
    images.requireFitsInPackets();
    String run = RunIds.next();
    try (Lab lab = new Lab(access, feedback);
        Reservation reservation =
            new Reservation(lab, images, Placement.on(Map.of(node, target)), run)) {
      reservation.bind(experiment.algorithm().implementation());
      reservation.flash();
      Binding binding =
          new Binding(run, reservation.addresses(), reservation.timeout().toMillis(), false);
      Twins twin = new Twins(experiment, images, table, binding.addresses());
      try (DeviceNodes device =
          new DeviceNodes(
              experiment.graph(),
              binding,
              table,
              factory,
              new Dispatcher(binding, lab.switchboard(), lab.broker().connection(), false),
              twin)) {
        for (Input input : inputs) {
          device.ask(node, input.round(), input.heard());
          device.closeRound(input.round());
          if (!twin.divergences().isEmpty()) {
            break;
          }
        }
      } catch (ProgramFailure e) {
        throw new LabException(String.valueOf(e.getMessage()), e);
      }
      return new Result(
          requireNonNull(binding.addresses().get(node)),
          inputs.size(),
          twin.divergences().stream().findFirst());
    }
  }

  /** Writes down what a program is told. */
  private final class Tap implements NodeProgram {
    private final NodeProgram program;
    private long round;

    Tap(NodeProgram program) {
      this.program = program;
    }

    private Action note(long elapsedRounds, @Nullable Message heard) {
      round += elapsedRounds;
      inputs.add(new Input(round, heard));
      return Steps.apply(program, elapsedRounds, heard);
    }

    @Override
    public Action start() {
      return note(0, null);
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      return note(elapsedRounds, message);
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      return note(elapsedRounds, null);
    }

    @Override
    public MessageSet held() {
      return program.held();
    }
  }
}
