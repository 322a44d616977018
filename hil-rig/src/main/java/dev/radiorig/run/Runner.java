package dev.radiorig.run;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.input.Documents;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.fault.Mark;
import dev.radiorig.medium.job.Job;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.remote.MediumClient;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.Rules;
import dev.radiorig.medium.rounds.RunCounts;
import dev.radiorig.medium.rounds.Tally;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run from start to verdict: connect, flash, rounds, collect, judge. */
public final class Runner {
  private final Experiment experiment;
  private final RunSetup setup;
  private final Feedback feedback;
  private final NodeImages images;
  private final SourceTable table;
  private final IncidentLog log;
  private final RunCounts traced;
  private final long startNanos = System.nanoTime();
  private final Map<Integer, Address> devices = new HashMap<>();
  private final List<RunResult.DeviceResult> deviceResults = new ArrayList<>();
  private @Nullable Twins twins;

  private long roundsNanos;

  /** Prepares a run, and refuses one whose messages cannot cross a link. */
  public Runner(Experiment experiment, RunSetup setup, Feedback feedback) {
    this.experiment = experiment;
    this.setup = setup;
    this.feedback = feedback;
    images = experiment.images();
    if (setup.placement().usesDevices() || setup.placement().virtualOverMqtt()) {
      images.requireFitsInPackets();
    }
    table = new SourceTable(images.sources());
    log = new IncidentLog(feedback);
    traced = new RunCounts(experiment.graph().size());
    experiment
        .sources()
        .forEach(source -> traced.holds(experiment.graph().indexOf(source.node()), 0, 1));
  }

  /** Runs with all nodes inside the medium. */
  public static RunResult simulate(Experiment experiment) {
    return new Runner(experiment, RunSetup.virtual(false), Feedback.SILENT).run(event -> {});
  }

  /** Carries the run out. A failure of the lab is a result too, with the verdict error. */
  public RunResult run(Consumer<Event> observer) {
    Placement placement = setup.placement();
    try (Lab lab = new Lab(setup.lab(), feedback)) {
      lab.switchboard().listen(log::onInbound);
      if (setup.lab().broker() != null || placement.medium() != null) {
        lab.broker().connect(true);
      }
      if (!placement.usesDevices() && !placement.virtualOverMqtt()) {
        return conclude(play(lab, Map.of(), setup.lab().timeout(), observer));
      }
      try (Reservation reservation = new Reservation(lab, images, placement, setup.run())) {
        reservation.bind(experiment.algorithm().implementation());
        log.watch(reservation.infos());
        devices.putAll(reservation.devices());
        reservation
            .infos()
            .forEach(
                (id, info) ->
                    deviceResults.add(
                        new RunResult.DeviceResult(
                            id, lab.linkOf(id), Text.excerpt(info.firmware(), 40), null)));
        reservation.flash();
        Outcome outcome = play(lab, reservation.addresses(), reservation.timeout(), observer);
        // A slow second device may have spoken up only now, and then nobody knows whose answers
        // counted.
        reservation.refuseDuplicates();
        return conclude(outcome);
      }
    } catch (LabException e) {
      return conclude(traced.brokenOff(String.valueOf(e.getMessage())));
    }
  }

  /**
   * The result that stands until the real one replaces it. It has no nodes, since nothing is known
   * of them.
   */
  public RunResult incomplete() {
    return result(
        traced.brokenOff(
            "incomplete: the run is still going, or the rig was killed before it ended"),
        null);
  }

  private Outcome play(
      Lab lab, Map<Integer, Address> addresses, Duration timeout, Consumer<Event> observer) {
    Placement placement = setup.placement();
    Job job =
        new Job(
            experiment.graph(),
            images,
            new Rules(
                experiment.scenario(),
                experiment.roundLimit(),
                setup.pace().toNanos(),
                setup.traced()),
            new Binding(setup.run(), addresses, timeout.toMillis(), placement.takeover()));
    Twins checker = new Twins(experiment, images, table, devices);
    twins = checker;
    Consumer<Event> events =
        event -> {
          if (event instanceof Event.Round round) {
            traced.add(round);
          } else {
            checker.accept(event);
            log.onEvent(event);
            showProgress(event);
          }
          observer.accept(event);
        };
    long begun = System.nanoTime();
    try {
      return placement.medium() == null
          ? job.play(
              experiment.algorithm().implementation(),
              table,
              lab.switchboard(),
              lab.broker().connection(),
              events)
          : new MediumClient(
                  lab.broker().connect(true),
                  placement.medium(),
                  setup.run(),
                  setup.lab().timeout())
              .play(job, table, events);
    } finally {
      roundsNanos = System.nanoTime() - begun;
    }
  }

  private void showProgress(Event event) {
    if (event instanceof Event.Waiting waiting) {
      feedback.progress(
          "round "
              + Text.number(waiting.round())
              + ": waiting for "
              + Text.some(waiting.devices()));
    } else if (event instanceof Event.Progress progress) {
      OptionalLong expected = experiment.labeling().rounds();
      feedback.progress(
          "round "
              + Text.number(progress.round())
              + (expected.isPresent() ? " of " + Text.number(expected.getAsLong()) : ""));
    }
  }

  private RunResult conclude(Outcome outcome) {
    return result(
        outcome, new Judge(experiment, images, outcome, divergences(), devices, log.takeovers()));
  }

  private List<Divergence> divergences() {
    return twins == null ? List.of() : twins.divergences();
  }

  /** Without a judge, the result is incomplete. */
  private RunResult result(Outcome outcome, @Nullable Judge judge) {
    Tally tally = outcome.tally();
    Labeling labeling = experiment.labeling();
    return new RunResult(
        Documents.FORMAT,
        judge == null
            ? new RunResult.Judgement(Verdict.ERROR, false, requireNonNull(tally.problem()))
            : new RunResult.Judgement(judge.verdict(), true, judge.reason()),
        new RunResult.Subject(
            setup.run(),
            experiment.topology().origin(),
            experiment.algorithm().name(),
            labeling.bits(),
            labeling.advice().size(),
            images.sources().size()),
        new RunResult.Execution(
            judge == null ? null : judge.deliveredRound(), tally.rounds(),
            outcome.holdings().isEmpty() ? null : tally.digest(), labeling.details()),
        new RunResult.RadioFaults(
            experiment.scenario().seed(),
            experiment.scenario().faults(),
            named(tally.firstFault()),
            named(tally.firstLoss())),
        new RunResult.Totals(tally.transmissions(), tally.receptions(), tally.collisions()),
        new RunResult.Timing(
            (System.nanoTime() - startNanos) / 1_000_000,
            roundsNanos / 1_000_000,
            setup.pace().toNanos() / 1000,
            tally.lateness()),
        new RunResult.DeviceChecks(divergences()),
        new RunResult.LabRecord(
            log.incidents(),
            log.omitted(),
            deviceResults.stream()
                .map(
                    device ->
                        new RunResult.DeviceResult(
                            device.id(),
                            device.link(),
                            device.firmware(),
                            tally.roundTrips().get(device.id())))
                .toList()),
        judge == null ? List.of() : judge.nodes());
  }

  private @Nullable FaultEvent named(@Nullable Mark mark) {
    return mark == null ? null : FaultEvent.of(mark, experiment.graph());
  }
}
