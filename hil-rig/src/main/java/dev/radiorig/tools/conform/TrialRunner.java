package dev.radiorig.tools.conform;

import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.verdict.Judge;
import dev.radiorig.verdict.RunResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Plays trials as real runs, in which the device has a twin. */
final class TrialRunner {
  private static final int SMALLER_TRIALS = 40;
  private static final Set<String> SIGNS_OF_A_RESTART = Set.of("restart", "replay", "reflash");

  /** What went wrong in a trial. */
  record Failure(DeviceTrial trial, String problem) {}

  private final DeviceUnderTest device;

  TrialRunner(DeviceUnderTest device) {
    this.device = device;
  }

  /**
   * Plays the chosen trials up to the first failure, and then looks among all for a smaller one.
   */
  Optional<Failure> findFailure(List<DeviceTrial> chosen, List<DeviceTrial> all) {
    return firstFailure(
            chosen.stream()
                .peek(trial -> device.showProgress(chosen.indexOf(trial), chosen.size())))
        .map(
            found -> {
              try {
                return firstFailure(
                        all.stream()
                            .takeWhile(trial -> !trial.equals(found.trial()))
                            .filter(trial -> !chosen.contains(trial))
                            .limit(SMALLER_TRIALS))
                    .orElse(found);
              } catch (CheckFailure outOfReach) {
                return found;
              }
            });
  }

  private Optional<Failure> firstFailure(Stream<DeviceTrial> trials) {
    return trials
        .flatMap(trial -> play(trial).stream().map(problem -> new Failure(trial, problem)))
        .findFirst();
  }

  private Optional<String> play(DeviceTrial trial) {
    Lab lab = device.lab();
    RunSetup setup =
        RunSetup.of(
            lab.access(), Placement.on(Map.of(trial.node(), device.address().toString())), false);
    RunResult result =
        new Runner(trial.conformanceCase().experiment(), setup, Feedback.SILENT)
            .run(lab, event -> {});
    if (result.reason().equals(LabException.INTERRUPTED)) {
      throw LabException.interrupted();
    }
    if (result.digest() == null) {
      device.revive(new LabException(result.reason()));
    }
    result.lab().incidents().stream()
        .filter(incident -> SIGNS_OF_A_RESTART.contains(incident.kind()))
        .forEach(
            incident ->
                device.noteRestart(
                    "in round " + incident.round() + " of a run, " + incident.detail()));
    return Judge.of(result).objectionToDevices();
  }
}
