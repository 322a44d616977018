package dev.radiorig.run;

import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.MOVE;
import static java.util.Objects.requireNonNull;

import dev.radiorig.air.AirPackets;
import dev.radiorig.air.AirRecord;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.radio.AirPlan;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.packets.ClockUse;
import dev.radiorig.medium.packets.Clocks;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.rounds.Costs;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.GuardedProgram;
import dev.radiorig.runtime.Watchdog;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AirRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Works out how boards must be armed for an experiment, by playing it on the emulated radio first.
 */
public final class AirPlanner {
  /** How far a crystal may be off. Two nodes may be so in opposite directions. */
  private static final int CRYSTAL_PPM = 40;

  private static final long LONGEST_SLOT_MICROS = 60_000_000;

  private AirPlanner() {}

  /** Refuses what only the emulated radio can do. */
  static void requireFeasible(Experiment experiment, RunSetup setup) {
    Placement placement = setup.placement();
    List<String> virtual =
        IntStream.range(0, experiment.graph().size())
            .filter(
                node -> Placement.ANY.equals(placement.targets().getOrDefault(node, Placement.ANY)))
            .mapToObj(experiment.graph()::name)
            .toList();
    refuseIf(
        !virtual.isEmpty(),
        "on the air every node needs the board that stands in its place, and virtual nodes cannot"
            + " take part; "
            + Text.some(virtual)
            + (virtual.size() == 1 ? " has" : " have")
            + " none. Run on the table that 'rig survey' writes, which names each node after its"
            + " board; or give --device NODE=ID, or bindings in the lab file");
    refuseIf(
        placement.medium() != null
            || placement.takeover()
            || placement.virtualOverMqtt()
            || setup.deadline() != null,
        "--medium, --takeover, --transport and --deadline are about the emulated radio, so they do"
            + " not go with --air");
    refuseIf(
        experiment.description().has(MOVE)
            || !experiment.scenario().faults().stream().allMatch(Fault.Flip.class::isInstance),
        "the rig cannot move boards or spoil their air, so of all faults only --flip goes with"
            + " --air");
    refuseIf(
        experiment.reportsNoise(),
        "boards on the air are never told of noise, so --air does not go with"
            + " --collision-detection");
  }

  private static void refuseIf(boolean refused, String why) {
    if (refused) {
      throw new InputException(why);
    }
  }

  /** For an algorithm that the rig has. */
  public static AirPlan plan(Experiment experiment, AirTuning tuning) {
    return plan(
        experiment,
        tuning,
        (settings, events) -> {
          NodeImages images = experiment.images();
          Algorithm algorithm = requireNonNull(experiment.algorithm().implementation());
          SourceTable table = new SourceTable(images.sources());
          return new Medium(
                  experiment.graph(),
                  table,
                  settings,
                  images.factory(algorithm, table),
                  null,
                  events)
              .run(Watchdog.over(algorithm, LabAccess.DEFAULT_TIMEOUT));
        });
  }

  /** {@code player} plays the experiment on the emulated radio. */
  static AirPlan plan(
      Experiment experiment,
      AirTuning tuning,
      BiFunction<MediumSettings, Consumer<Event>, Outcome> player) {
    Set<String> kinds = new TreeSet<>();
    Outcome outcome =
        player.apply(
            experiment.mediumSettings(Duration.ZERO, true),
            event -> {
              if (event instanceof Event.Round round) {
                kinds.addAll(List.of(round.kinds()));
              }
            });
    RunStatistics planned = outcome.statistics();
    if (planned.ending() == Ending.LAB_ERROR) {
      throw new LabException(String.valueOf(planned.problem()));
    }
    refuseIf(
        planned.problem() != null,
        "this cannot go on the air, since on the emulated radio " + planned.problem());
    if (experiment.algorithm().traits().readsMessages()) {
      kinds.clear();
    }
    refuseIf(
        kinds.size() > AirPackets.MOST_KINDS,
        "a frame can name "
            + AirPackets.MOST_KINDS
            + " kinds of message, and this run has "
            + kinds.size());
    Costs.LargestMessage largest = requireNonNull(planned.costs()).largest();
    refuseIf(
        largest != null && largest.numbers() > AirPackets.MOST_VALUES,
        "a frame can hold "
            + AirPackets.MOST_VALUES
            + " numbers, and this run has a message with more");
    ClockUse clocks = requireNonNull(requireNonNull(planned.air()).clocks());
    long pairs = (long) experiment.graph().size() * experiment.sources().size();
    boolean delivered = Arrays.stream(planned.held()).asLongStream().sum() == pairs;
    return new AirPlan(
        tuning.forPhy(requireNonNull(requireNonNull(experiment.packets().rules()).phy()).name()),
        slotsOf(experiment, planned, clocks),
        clocks.starter(),
        List.copyOf(kinds),
        experiment.goal().needsStop() ? Long.MAX_VALUE : experiment.goal().enoughOf(pairs),
        new AirRecord.Prediction(
            planned.rounds(),
            delivered ? Arrays.stream(planned.heldSince()).max().orElse(0) : null,
            planned.digest()));
  }

  private static AirRequest.Slots slotsOf(
      Experiment experiment, RunStatistics planned, ClockUse clocks) {
    PacketRules rules = requireNonNull(experiment.packets().rules());
    refuseIf(
        rules.roundMicros(0) > LONGEST_SLOT_MICROS, "a slot on the air lasts at most a minute");
    int leadIn =
        clocks.needsLeadIn() || mayCountFromStart(experiment)
            ? LeadIn.rounds(experiment.graph(), clocks.starter())
            : 0;
    int room = Clocks.MOST_ROUNDS - leadIn;
    refuseIf(
        planned.rounds() >= room,
        "a run on the air has at most "
            + Text.count(room, "round")
            + ", and this one does not end within them");
    boolean isLimitKnown =
        experiment.labeling().rounds().isPresent() || experiment.description().has(MAX_ROUNDS);
    long lastRound =
        Math.min(
            Math.min(room, experiment.roundLimit()),
            isLimitKnown ? Long.MAX_VALUE : Experiment.generousLimit(planned.rounds()));
    return new AirRequest.Slots(
        rules.mtu(),
        rules.roundMicros(0),
        requireNonNull(rules.clocks()).guardMicros(),
        leadIn,
        (int) lastRound);
  }

  /**
   * A node may wait for its first message and still rely on how long that took. No built-in one
   * does.
   */
  private static boolean mayCountFromStart(Experiment experiment) {
    Algorithm algorithm = experiment.algorithm().implementation();
    return algorithm == null || GuardedProgram.isNeededFor(algorithm);
  }

  /** The guard that lets two crystals drift apart for so long. */
  static long guardForSilence(long micros) {
    return 2 * (2L * CRYSTAL_PPM * micros / 1_000_000);
  }
}
