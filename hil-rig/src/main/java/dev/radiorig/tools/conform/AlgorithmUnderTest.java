package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.labeling.scheme.Weakness;
import dev.radiorig.node.Algorithm;
import dev.radiorig.run.twin.Script;
import dev.radiorig.runtime.ContractViolation;
import dev.radiorig.runtime.Watchdog;
import dev.radiorig.tools.conform.script.ForwardingScript;
import dev.radiorig.tools.conform.script.NumberSearch;
import dev.radiorig.tools.conform.script.SizeBoundary;
import dev.radiorig.wire.AlgorithmTraits;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One algorithm that a device announces, and what the rig has to try it with. */
final class AlgorithmUnderTest {

  private static final int LONGEST_GUESS = 16;
  private static final int SAMPLE_ROUNDS = 6;
  private static final int LONGEST_BASE = 70;
  private static final int MOST_BASES = 150;

  /** What the search for large numbers may spend, in exchanges. */
  private static final int BUDGET = 600;

  private final String name;
  private final Reply.Info device;
  private final AlgorithmCatalog catalog;
  private final @Nullable Algorithm model;
  private @Nullable List<DeviceTrial> trials;

  AlgorithmUnderTest(String name, Reply.Info device, AlgorithmCatalog catalog) {
    this.name = name;
    this.device = device;
    this.catalog = catalog;
    AlgorithmDefinition known = catalog.whateverIsKnownOf(name);
    model =
        known.labeler() != null && Objects.equals(device.algorithms().get(name), known.version())
            ? known.implementation()
            : null;
  }

  String name() {
    return name;
  }

  /** Skips the check if there is none. */
  Algorithm model() {
    if (model == null) {
      throw CheckFailure.skipped(
          "the rig has no model of version "
              + device.algorithms().get(name)
              + " of "
              + name
              + "; --plugin JAR gives it one");
    }
    return model;
  }

  /** Every node of every small run that the device has room for. */
  List<DeviceTrial> trials() {
    if (trials == null) {
      trials =
          model == null
              ? List.of()
              : DeviceTrial.all(ConformanceCases.of(catalog, name)).stream()
                  .filter(trial -> trial.fits(device))
                  .toList();
    }
    return trials;
  }

  /** A few rounds of a node that hears something. */
  Optional<Script> sample() {
    return trials().stream()
        .map(DeviceTrial::script)
        .filter(script -> !script.receptions().isEmpty())
        .findFirst()
        .map(script -> script.until(script.receptions().firstKey() + SAMPLE_ROUNDS));
  }

  /** Images to try if the rig cannot make labels. */
  List<Script> guesses() {
    AlgorithmTraits traits = device.traitsOf(name).orElseThrow();
    return IntStream.rangeClosed(0, LONGEST_GUESS)
        .mapToObj(
            bits ->
                new Image(
                    name,
                    traits.version(),
                    "0".repeat(bits),
                    null,
                    List.of(),
                    traits.randomised() ? 1L : null))
        .map(image -> new Script(image, new TreeMap<>(), SAMPLE_ROUNDS))
        .toList();
  }

  /** What nodes went through in runs without faults, evenly drawn from all sizes. */
  private List<Script> bases() {
    List<DeviceTrial> plain =
        trials().stream().filter(trial -> !trial.conformanceCase().hasFaults()).toList();
    int stride = plain.size() / MOST_BASES + 1;
    return IntStream.range(0, plain.size())
        .filter(index -> index % stride == 0)
        .mapToObj(index -> plain.get(index).script(LONGEST_BASE))
        .toList();
  }

  Optional<ForwardingScript> forwarding() {
    return model == null
        ? Optional.empty()
        : supervised(
            () ->
                ForwardingScript.among(
                    model(),
                    bases(),
                    Math.min(
                        Codec.MAX_PACKET_BYTES,
                        requireNonNullElse(device.maxPacket(), Integer.MAX_VALUE))));
  }

  boolean readsMessages() {
    return device.traitsOf(name).orElseThrow().readsMessages();
  }

  List<SizeBoundary> rawBoundaries(int mostBytes) {
    return RawBoundaries.of(catalog, name, device, mostBytes);
  }

  boolean hasModel() {
    return model != null;
  }

  /** Whether any of its small runs has a number that could grow. */
  boolean hasNumbers() {
    return trials().stream()
        .map(DeviceTrial::script)
        .anyMatch(
            script ->
                !script.image().label().isEmpty()
                    || !script.image().advice().isEmpty()
                    || script.receptions().values().stream()
                        .anyMatch(
                            tick -> tick.heard() != null && !tick.heard().values().isEmpty()));
  }

  boolean hasLimits() {
    return model != null && !catalog.named(name).weaknesses().contains(Weakness.UNBOUNDED_NUMBERS);
  }

  List<SizeBoundary> numberBoundaries() {
    List<Script> bases = bases();
    if (bases.isEmpty()) {
      throw CheckFailure.skipped("it applies to none of the small networks");
    }
    return supervised(() -> NumberSearch.over(model(), bases, BUDGET));
  }

  private <T> T supervised(Supplier<T> search) {
    try {
      return Watchdog.over(model(), LabAccess.DEFAULT_TIMEOUT).supervise(search);
    } catch (ContractViolation stuck) {
      throw CheckFailure.skipped(
          "the model of " + name + " cannot take large numbers: " + stuck.getMessage());
    }
  }
}
