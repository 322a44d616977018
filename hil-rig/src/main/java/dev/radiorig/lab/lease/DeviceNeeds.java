package dev.radiorig.lab.lease;

import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.options.RunOptions;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AlgorithmTraits;
import dev.radiorig.wire.Reply;
import java.util.Optional;

/** What a run needs of every device. What the rig does not know of an algorithm, the first says. */
final class DeviceNeeds {
  private Experiment experiment;
  private boolean settled;

  DeviceNeeds(Experiment experiment) {
    this.experiment = experiment;
    settled = experiment.algorithm().implementation() != null;
  }

  /** With what the devices have announced of its algorithm. */
  Experiment experiment() {
    return experiment;
  }

  /** Why a device cannot take part, in words that follow its name. */
  Optional<String> objection(Reply.Info info) {
    if (info.problem() != null) {
      return Optional.of("cannot serve a run: " + Text.excerpt(info.problem(), 300));
    }
    AlgorithmDefinition algorithm = experiment.algorithm();
    String name = algorithm.name();
    AlgorithmTraits announced = info.traitsOf(name).orElse(null);
    if (announced == null) {
      return Optional.of(
          "does not have the algorithm "
              + name
              + (algorithm.implementation() instanceof LabelingScheme
                  ? ", and cannot load it: its class " + Plugins.BOTH_HALVES
                  : Suggestions.hint(name, info.algorithms().keySet()))
              + (experiment.description().has(RunOptions.ALGORITHM)
                  ? ""
                  : "; " + name + " is the default, and --algorithm names another"));
    }
    if (algorithm.version() != AlgorithmDefinition.AS_ANNOUNCED
        && announced.version() != algorithm.version()) {
      return Optional.of(
          "has version "
              + announced.version()
              + " of "
              + name
              + ", and the run needs version "
              + algorithm.version());
    }
    if (settled && algorithm.traits().randomised() && !announced.randomised()) {
      return Optional.of(
          "takes no seed for " + name + ", which is randomised; update its firmware");
    }
    if (settled && experiment.reportsNoise() && !announced.detectsCollisions()) {
      return Optional.of(
          "has no collision detection for " + name + ", which this run needs; update its firmware");
    }
    if (settled && algorithm.traits().readsMessages() != announced.readsMessages()) {
      return Optional.of(
          announced.readsMessages()
              ? "reads messages with " + name + ", and the run's other nodes do not"
              : "does not list "
                  + name
                  + " under readsMessages, so it cannot take the raw bytes that this run sends;"
                  + " update its firmware");
    }
    return Optional.empty();
  }

  /**
   * Refuses a name that is nobody's algorithm as a slip of the user's, and not a fault of the lab.
   */
  void requireKnownName(String device, Reply.Info info) {
    String name = experiment.algorithm().name();
    if (experiment.algorithm().isUnknown()
        && !settled
        && experiment.labeling().bits() == 0
        && info.traitsOf(name).isEmpty()) {
      throw new InputException(
          "unknown algorithm '"
              + Text.excerpt(name, 80)
              + "': neither the rig nor device "
              + device
              + " has it"
              + Suggestions.hint(name, info.algorithms().keySet()));
    }
  }

  /** Takes on a device to which there is no objection. */
  void admit(Reply.Info info) {
    if (!settled) {
      experiment =
          experiment.withTraits(info.traitsOf(experiment.algorithm().name()).orElseThrow());
      settled = true;
    }
  }
}
