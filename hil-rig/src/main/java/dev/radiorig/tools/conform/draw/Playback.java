package dev.radiorig.tools.conform.draw;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.run.twin.Script;
import dev.radiorig.tools.replay.TestVectors;
import dev.radiorig.wire.Image;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What the model makes of a script.
 *
 * @param steps none if the model cannot start with this image
 * @param holding after the last of them
 */
public record Playback(Image image, List<Event.DeviceStep> steps, List<SourceMessage> holding) {
  /** The script exactly as it was played. */
  public Script script() {
    return steps.isEmpty() ? new Script(image, new TreeMap<>(), 0) : Script.of(image, steps);
  }

  public static Playback of(TestVectors.Node node) {
    return new Playback(
        node.image(),
        node.steps().stream()
            .map(
                step ->
                    new Event.DeviceStep(
                        0,
                        step.round(),
                        step.heard(),
                        step.noise(),
                        step.action(),
                        step.held(),
                        null,
                        null))
            .toList(),
        requireNonNullElse(node.holding(), List.of()));
  }

  /** The first step in which the node acts otherwise than in another playback. */
  OptionalInt firstOtherAction(Playback other) {
    return IntStream.range(0, Math.min(steps.size(), other.steps.size()))
        .filter(step -> !steps.get(step).action().equals(other.steps.get(step).action()))
        .findFirst();
  }
}
