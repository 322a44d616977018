package dev.radiorig.run;

import static java.util.Objects.requireNonNull;

import dev.radiorig.device.WarmUp;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.NetworkChange;
import dev.radiorig.input.Documents;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.lease.DeviceQueue;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.lab.link.BrokerBridge;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.devices.Binding;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.job.Job;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.remote.MediumClient;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.RunCounts;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.CapacityCheck;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.FaultEvent;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.TwinKind;
import dev.radiorig.verdict.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run from start to verdict: connect, flash, rounds, collect, judge. */
public final class Runner {
  private Experiment experiment;
  private final RunSetup setup;
  private final Placement placement;
  private final Feedback feedback;
  private NodeImages images;
  private SourceTable table;
  private final DevicesInRun devices;
  private final RunCounts traced;
  private final long startNanos = System.nanoTime();
  private long roundsNanos;
  private @Nullable AirOutcome onTheAir;
  private @Nullable BrokerBridge bridge;
  private @Nullable DeviceQueue queue;

  /** Prepares a run, and refuses one that cannot be staged so. */
  public Runner(Experiment experiment, RunSetup setup, Feedback feedback) {
    this.experiment = experiment;
    this.setup = setup;
    this.placement = setup.placement();
    this.feedback = feedback;
    if (setup.air() != null) {
      AirPlanner.requireFeasible(experiment, setup);
    }
    images = experiment.images();
    if (placement.usesDevices() || placement.virtualOverMqtt()) {
      WarmUp.inBackground();
      images.requireFitsInPackets();
    }
    if (placement.takeover()
        || (placement.program() == null
            && !placement.useFree()
            && placement.targets().size() < experiment.graph().size())) {
      requireImplementation();
    }
    table = new SourceTable(images.sources());
    devices = new DevicesInRun(setup.run(), feedback);
    traced = new RunCounts(experiment.graph().size());
    IntStream.range(0, experiment.graph().size())
        .filter(node -> images.sourceOf()[node] >= 0)
        .forEach(node -> traced.holds(node, 0, 1));
  }

  private void requireImplementation() {
    AlgorithmDefinition algorithm = experiment.algorithm();
    if (algorithm.implementation() == null) {
      throw new InputException(
          "the rig cannot run virtual nodes of "
              + algorithm.name()
              + (algorithm.labeler() == null
                  ? ": give its jar with --plugin"
                  : ": add to its jar the entry in META-INF/services/" + Algorithm.class.getName())
              + "; or give --program COMMAND or a device for every node, and no --takeover");
    }
  }

  /** Runs with all nodes inside the medium. */
  public static RunResult simulate(Experiment experiment) {
    return new Runner(experiment, RunSetup.virtual(false), Feedback.SILENT).run(event -> {});
  }

  /** Carries the run out. A failure of the lab is a result too, with the verdict error. */
  public RunResult run(Consumer<Event> observer) {
    try (Lab lab = new Lab(setup.lab(), feedback)) {
      RunResult result = run(lab, observer);
      // Programs also write as they end, as a leak checker does.
      lab.switchboard().listen(devices::onInbound);
      return result;
    }
  }

  /** Carries the run out in a lab that stays open for further runs. */
  public RunResult run(Lab lab, Consumer<Event> observer) {
    Consumer<Inbound> listener = devices::onInbound;
    lab.switchboard().listen(listener);
    Outcome outcome;
    try {
      if (lab.broker().isNamed() || placement.medium() != null) {
        lab.broker().connect(true);
      }
      outcome =
          placement.usesDevices() || placement.virtualOverMqtt()
              ? playOnDevices(lab, observer)
              : playOrReplay(lab, virtualBinding(), observer);
    } catch (LabException e) {
      if (queue != null && e.isBusy()) {
        throw e;
      }
      outcome = traced.brokenOff(String.valueOf(e.getMessage()));
    } finally {
      lab.switchboard().forget(listener);
    }
    return result(outcome, new NodeFindings(experiment, images, table, outcome, devices, onTheAir));
  }

  /**
   * Has the run leave this queue once it has its devices. If another is quicker, {@link #run} then
   * throws instead of giving a result, so that the caller can wait again.
   */
  public void comeFrom(DeviceQueue waitedIn) {
    queue = waitedIn;
  }

  /**
   * A result for a run that has not ended as it should. It has no nodes, since nothing is known of
   * them.
   */
  public RunResult incomplete(String reason) {
    return result(traced.brokenOff(reason), null);
  }

  /** With what the devices have announced of its algorithm so far. */
  public Experiment experiment() {
    return experiment;
  }

  /** The lines that each device has written so far. */
  public Map<String, List<String>> logs() {
    return devices.logs();
  }

  private Outcome playOnDevices(Lab lab, Consumer<Event> observer) {
    try (Reservation reservation = new Reservation(lab, experiment, placement, setup.run());
        devices) {
      reservation.bind();
      Optional.ofNullable(queue).ifPresent(DeviceQueue::leave);
      // Only now is it known whether an algorithm that the rig lacks reads messages, and so gets
      // drawn texts.
      experiment = reservation.experiment();
      images = reservation.images();
      table = new SourceTable(images.sources());
      devices.admit(lab, reservation);
      if (setup.air() != null) {
        return playOnTheAir(lab, reservation, observer);
      }
      Binding binding = reservation.binding();
      Job job =
          job(
              reservation.images(),
              setup.deadline() == null ? binding : binding.withTimedAnswers());
      if (job.needsAlgorithm()) {
        requireImplementation();
      }
      CapacityCheck.require(experiment, reservation);
      Set<String> local = lab.keepOnly(reservation.infos().keySet());
      reservation.flash();
      if (experiment.radio().recorded() != null) {
        return playOrReplay(lab, binding, observer);
      }
      devices.beginChecks(lab, experiment, table, setup);
      if (placement.medium() != null) {
        bridge =
            new BrokerBridge(setup.run(), local, lab.switchboard(), lab.broker().connect(true));
      }
      Outcome outcome = play(lab, job, observer);
      devices.finishChecks(outcome);
      // A slow second device may have spoken up only now, and then nobody knows whose answers
      // counted.
      reservation.refuseDuplicates();
      return outcome;
    }
  }

  private Binding virtualBinding() {
    return new Binding(setup.run(), Map.of(), setup.lab().timeout().toMillis(), false);
  }

  private Outcome playOnTheAir(Lab lab, Reservation boards, Consumer<Event> observer) {
    lab.keepOnly(boards.infos().keySet());
    boolean hasModel = experiment.algorithm().implementation() != null;
    String program = hasModel ? null : placement.program();
    devices.onTheAir(
        hasModel ? TwinKind.MODEL : program != null ? TwinKind.PROGRAM : TwinKind.NONE);
    return onStage(
        program != null
            ? playerOnProgram(lab, program)
            : player(lab, hasModel ? virtualBinding() : boards.binding()),
        stage -> stage.play(boards, withTrace(observer)));
  }

  private AirStage.Player player(Lab lab, Binding binding) {
    return (played, settings, journals, events) ->
        new Job(played.graph(), images, settings, binding)
            .play(
                played.algorithm().implementation(),
                table,
                lab.switchboard(),
                null,
                journals,
                events);
  }

  /** A program takes one start from a run, so each play gets processes of its own. */
  private AirStage.Player playerOnProgram(Lab lab, String program) {
    return (played, settings, journals, events) -> {
      try (Lab own = new Lab(lab.access(), feedback);
          Reservation programs =
              new Reservation(own, played, Placement.on(Map.of(), program), RunIds.next())) {
        programs.bind();
        programs.flash();
        return player(own, programs.binding()).play(played, settings, journals, events);
      }
    };
  }

  /** A run that was on the air is played on its journals. */
  private Outcome playOrReplay(Lab lab, Binding binding, Consumer<Event> observer) {
    return experiment.radio().recorded() == null
        ? play(lab, job(images, binding), observer)
        : onStage(player(lab, binding), stage -> stage.playTwins(withTrace(observer)));
  }

  private Outcome onStage(AirStage.Player twins, Function<AirStage, AirOutcome> steps) {
    AirStage stage = new AirStage(experiment, setup, feedback, table, traced, twins);
    long begun = System.nanoTime();
    onTheAir = steps.apply(stage);
    roundsNanos = System.nanoTime() - begun;
    experiment = stage.experiment();
    return onTheAir.outcome();
  }

  private Consumer<Event> withTrace(Consumer<Event> observer) {
    return event -> {
      if (event instanceof Event.Round round) {
        traced.add(round);
      } else {
        devices.accept(event);
        showProgress(event);
      }
      observer.accept(event);
    };
  }

  private Job job(NodeImages flashed, Binding binding) {
    return new Job(
        experiment.graph(),
        flashed,
        experiment.mediumSettings(setup.pace(), setup.traced()),
        binding);
  }

  private Outcome play(Lab lab, Job job, Consumer<Event> observer) {
    Consumer<Event> events = withTrace(observer);
    long begun = System.nanoTime();
    try {
      return placement.medium() == null
          ? job.play(
              experiment.algorithm().implementation(),
              table,
              lab.switchboard(),
              lab.broker().connection(),
              events)
          : playOnServer(lab, placement.medium(), job, events);
    } finally {
      roundsNanos = System.nanoTime() - begun;
    }
  }

  private Outcome playOnServer(Lab lab, String medium, Job job, Consumer<Event> events) {
    MediumClient server =
        new MediumClient(lab.broker().connect(true), medium, setup.run(), setup.lab().timeout());
    BrokerBridge via = bridge;
    if (via == null) {
      return server.play(job, table, events);
    }
    Job bridged = job(job.images(), via.withAliases(job.binding()));
    return via.withoutAliases(
        server.play(bridged, table, event -> events.accept(via.withoutAliases(event))));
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

  /** Without findings, the result is incomplete. */
  private RunResult result(Outcome outcome, @Nullable NodeFindings findings) {
    RunStatistics statistics = outcome.statistics();
    Labeling labeling = experiment.labeling();
    return new RunResult(
        Documents.FORMAT,
        findings == null
            ? new RunResult.Judgement(
                Verdict.ERROR, false, requireNonNull(statistics.problem()), experiment.goal())
            : findings.judgement(),
        new RunResult.Configuration(
            setup.run(),
            experiment.topology().origin(),
            experiment.algorithm().name(),
            labeling.bits(),
            labeling.advice().size(),
            experiment.algorithm().traits().randomised() ? true : null,
            experiment.algorithm().traits().readsMessages() ? true : null,
            experiment.packets().messageBytes(),
            images.sources().size()),
        new RunResult.Execution(
            findings == null ? null : findings.deliveredRound(),
            (findings != null && findings.isDeliveryOnTrust()) ? true : null,
            findings == null ? null : findings.deliveredShare(),
            statistics.rounds(),
            outcome.holdings().isEmpty() ? null : statistics.digest(),
            labeling.details()),
        new RunResult.RadioFaults(
            experiment.radio().options().text(),
            experiment.scenario().seed(),
            experiment.scenario().faults(),
            experiment.scenario().burst(),
            NetworkChange.of(experiment),
            named(statistics.firstFault()),
            named(statistics.firstLoss())),
        RunResult.Totals.of(statistics, experiment.graph()),
        findings == null ? null : findings.air(),
        onTheAir == null ? null : onTheAir.report(),
        new RunResult.Timing(
            (System.nanoTime() - startNanos) / 1_000_000,
            roundsNanos / 1_000_000,
            setup.pace().toNanos() / 1000,
            statistics.lateness()),
        onTheAir == null ? devices.checks() : onTheAir.checks(),
        devices.labRecord(statistics.roundTrips()),
        findings == null ? List.of() : findings.nodes());
  }

  private @Nullable FaultEvent named(@Nullable FaultEffect mark) {
    return mark == null ? null : FaultEvent.of(mark, experiment.graph());
  }
}
