package dev.radiorig.tools.sweep;

import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.Goal;
import dev.radiorig.input.InputFile;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code rig run} that a sweep passes on.
 *
 * @param phys each is tried; none if there is no phy
 * @param messageBytes likewise
 * @param scheme like the advice, only for the algorithms that have no labeler
 */
public record SweepSettings(
    RadioSettings radio,
    List<String> phys,
    List<Integer> messageBytes,
    @Nullable Integer mtu,
    boolean fragment,
    Goal goal,
    @Nullable Long maxRounds,
    @Nullable String scheme,
    @Nullable List<Long> advice) {
  public SweepSettings {
    if (maxRounds != null && maxRounds < 1) {
      throw new InputException("--max-rounds must be at least 1");
    }
  }

  /** Every phy with every size of message. */
  List<PacketSettings> packets(Function<String, InputFile> open) {
    List<PacketSettings> bare =
        phys.isEmpty()
            ? List.of(PacketSettings.of(null, mtu, fragment, null, open))
            : phys.stream().map(phy -> PacketSettings.of(phy, mtu, fragment, null, open)).toList();
    return messageBytes.isEmpty()
        ? bare
        : bare.stream()
            .flatMap(packets -> messageBytes.stream().map(packets::withMessageBytes))
            .toList();
  }

  void applyTo(ExperimentBuilder builder, AlgorithmDefinition algorithm) {
    builder.goal(goal);
    Optional.ofNullable(maxRounds).ifPresent(builder::roundLimit);
    if (algorithm.labeler() == null) {
      Optional.ofNullable(scheme).ifPresent(builder::scheme);
      Optional.ofNullable(advice).ifPresent(builder::advice);
    }
  }

  /** The words of a command that do what {@link #applyTo} does. */
  List<String> options(AlgorithmDefinition algorithm) {
    List<String> words = new ArrayList<>(goal.options());
    if (maxRounds != null) {
      words.addAll(List.of("--max-rounds", maxRounds.toString()));
    }
    if (algorithm.labeler() == null && scheme != null) {
      words.addAll(List.of("--scheme", scheme));
    }
    if (algorithm.labeler() == null && advice != null && !advice.isEmpty()) {
      words.add(
          "--advice=" + advice.stream().map(String::valueOf).collect(Collectors.joining(",")));
    }
    return words;
  }
}
