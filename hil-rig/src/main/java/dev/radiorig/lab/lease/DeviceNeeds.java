package dev.radiorig.lab.lease;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.input.Suggestions;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.wire.Reply;
import java.util.Optional;

/** What a run needs of every device. A version that the rig does not know is the first device's. */
final class DeviceNeeds {
  private final AlgorithmDefinition algorithm;
  private int version;

  DeviceNeeds(AlgorithmDefinition algorithm) {
    this.algorithm = algorithm;
    version = algorithm.version();
  }

  int version() {
    return version;
  }

  /** Why a device cannot take part, in words that follow its name. */
  Optional<String> objection(Reply.Info info) {
    String name = algorithm.name();
    Integer announced = info.algorithms().get(name);
    if (announced == null) {
      return Optional.of(
          "does not have the algorithm "
              + name
              + (algorithm.implementation() instanceof LabelingScheme
                  ? ", and cannot load it: its class " + Plugins.BOTH_HALVES
                  : Suggestions.hint(name, info.algorithms().keySet())));
    }
    return version == AlgorithmDefinition.AS_ANNOUNCED || announced == version
        ? Optional.empty()
        : Optional.of(
            "has version " + announced + " of " + name + ", and the run needs version " + version);
  }

  /** Takes on a device to which there is no objection. */
  void admit(Reply.Info info) {
    version = requireNonNull(info.algorithms().get(algorithm.name()));
  }
}
