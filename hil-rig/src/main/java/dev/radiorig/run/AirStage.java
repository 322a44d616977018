package dev.radiorig.run;

import static java.util.Objects.requireNonNull;

import dev.radiorig.air.Journals;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.lab.radio.AirPlan;
import dev.radiorig.lab.radio.AirRun;
import dev.radiorig.lab.radio.BoardRadios;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.RunCounts;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.CapacityCheck;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a run on the air: plan, arm, wait, collect, and play the twins on the journals.
 *
 * <p>A twin is the rig's own implementation, or else a process of the user's program. With neither,
 * the boards themselves play the run again on the emulated radio, which shows what their journals'
 * checksums stood for.
 */
final class AirStage {
  /** Plays an experiment's nodes on the emulated radio, or on journals. */
  interface Player {
    Outcome play(
        Experiment experiment,
        MediumSettings settings,
        @Nullable Journals journals,
        Consumer<Event> events);
  }

  private final RunSetup setup;
  private final Feedback feedback;
  private final SourceTable table;
  private final RunCounts traced;
  private final Player player;
  private Experiment experiment;

  AirStage(
      Experiment experiment,
      RunSetup setup,
      Feedback feedback,
      SourceTable table,
      RunCounts traced,
      Player player) {
    this.experiment = experiment;
    this.setup = setup;
    this.feedback = feedback;
    this.table = table;
    this.traced = traced;
    this.player = player;
  }

  /** With what its boards have recorded, once they have. */
  Experiment experiment() {
    return experiment;
  }

  AirOutcome play(Reservation reservation, Consumer<Event> events) {
    PacketRules rules = requireNonNull(experiment.packets().rules());
    BoardRadios.require(
        reservation.infos(), requireNonNull(rules.phy()).name(), rules.frameBytes());
    CapacityCheck.requireImagesFit(reservation);
    reservation.flash();
    feedback.progress("planning on the emulated radio");
    AirPlan plan =
        AirPlanner.plan(
            experiment,
            requireNonNull(setup.air()),
            (settings, planned) -> player.play(experiment, settings, null, planned));
    AirRun run = new AirRun(reservation, plan, feedback);
    try {
      run.play();
    } catch (LabException e) {
      experiment = experiment.onRecordedAir(run.record());
      return new AirOutcome(experiment, run.record(), traced, String.valueOf(e.getMessage()));
    }
    experiment = experiment.onRecordedAir(run.record());
    return playTwins(events);
  }

  AirOutcome playTwins(Consumer<Event> events) {
    Journals journals = experiment.journals(table);
    if (journals == null) {
      return new AirOutcome(
          experiment,
          requireNonNull(experiment.radio().recorded()),
          traced,
          "the run on the air broke off, so its journals are not whole");
    }
    feedback.progress("playing the twins on the journals");
    return new AirOutcome(
        experiment,
        journals,
        table,
        checks ->
            player.play(
                experiment,
                experiment.mediumSettings(setup.pace(), true),
                journals,
                setup.traced() ? checks.andThen(events) : checks));
  }
}
