package dev.radiorig.run;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.DeadlineWatch;
import dev.radiorig.run.twin.DeviceChecker;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.TwinKind;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is learned of a run's devices as it goes: who they are, and what they do wrong. */
final class DevicesInRun implements Consumer<Event>, AutoCloseable {
  private final String run;
  private final IncidentLog incidents;
  private final DeviceLogs logs = new DeviceLogs();
  private final Map<Integer, Address> byNode = new HashMap<>();
  private final List<RunResult.DeviceResult> described = new ArrayList<>();
  private final Map<Integer, Long> takeovers = new HashMap<>();
  private @Nullable DeviceChecker checker;
  private @Nullable DeadlineWatch deadline;
  private @Nullable TwinKind twinsOnTheAir;

  DevicesInRun(String run, Feedback feedback) {
    this.run = run;
    incidents = new IncidentLog(feedback);
  }

  void onInbound(Inbound inbound) {
    incidents.onInbound(inbound);
    if (inbound instanceof Inbound.ConsoleLine line) {
      logs.add(line.device(), incidents.round(), line.text());
    } else if (inbound instanceof Inbound.Mail mail
        && mail.envelope().body() instanceof Reply.Log line
        && mail.envelope().run().equals(run)
        && !Topics.isHostOfARun(mail.device())) {
      logs.add(mail.device(), incidents.round(), line.text());
    }
  }

  Map<String, List<String>> logs() {
    return logs.lines();
  }

  void admit(Lab lab, Reservation reservation) {
    incidents.watch(reservation.infos());
    byNode.putAll(reservation.devices());
    reservation
        .infos()
        .forEach(
            (id, info) ->
                described.add(
                    new RunResult.DeviceResult(
                        id, lab.linkOf(id), Text.excerpt(info.firmware(), 40), null)));
  }

  void beginChecks(Lab lab, Experiment experiment, SourceTable table, RunSetup setup) {
    checker = new DeviceChecker(lab, experiment, table, byNode, setup.placement().program());
    deadline =
        setup.deadline() == null
            ? null
            : new DeadlineWatch(setup.deadline(), experiment.graph(), byNode);
  }

  /**
   * The boards are compared with twins of this kind once they have ended, and not round by round.
   */
  void onTheAir(TwinKind twins) {
    twinsOnTheAir = twins;
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.Takeover takeover) {
      takeovers.put(takeover.node(), takeover.round());
    }
    incidents.onEvent(event);
    if (checker != null) {
      checker.accept(event);
    }
    if (deadline != null) {
      deadline.accept(event);
    }
  }

  void finishChecks(Outcome outcome) {
    requireNonNull(checker).finish(outcome);
  }

  String deviceOf(int node) {
    return Objects.toString(byNode.get(node), NodeResult.VIRTUAL);
  }

  /** The round in which a virtual node took over, if one did. */
  @Nullable Long takeoverOf(int node) {
    return takeovers.get(node);
  }

  @Nullable TwinKind twinOf(int node) {
    return checker == null ? twinsOnTheAir : checker.twinOf(node);
  }

  RunResult.DeviceChecks checks() {
    return checker == null
        ? RunResult.DeviceChecks.NONE
        : new RunResult.DeviceChecks(
            checker.divergences(), deadline == null ? null : deadline.report(), null);
  }

  RunResult.LabRecord labRecord(Map<String, Latencies.Summary> roundTrips) {
    return new RunResult.LabRecord(
        incidents.incidents(),
        incidents.omitted(),
        described.stream()
            .map(
                device ->
                    new RunResult.DeviceResult(
                        device.id(), device.link(), device.firmware(), roundTrips.get(device.id())))
            .toList());
  }

  @Override
  public void close() {
    if (checker != null) {
      checker.close();
    }
  }
}
