package dev.radiorig.tools.conform.draw;

import dev.radiorig.run.twin.Script;
import dev.radiorig.tools.replay.TestVectors;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.wire.Image;
import java.util.TreeMap;
import dev.radiorig.node.SourceMessage;
import java.util.List;
import static java.util.Objects.requireNonNullElse;
/**
 * What the model makes of a script.
 *
 * @param steps none if the model cannot start with this image
 * @param holding after the last of them
 */
public record Playback(Image image, List<Event.DeviceStep> steps, List<SourceMessage> holding) {
/** The script exactly as it was played. */
public Script script() { return steps.isEmpty() ? new Script(image, new TreeMap<>(), 0) : Script.of(image, steps); }

public static Playback of(TestVectors.Node node) {
return new Playback(node.image(), node.steps().stream().map(step -> new Event.DeviceStep(0, step.round(), step.heard(), step.noise(), step.action(), step.held(), null, null)).toList(), requireNonNullElse(node.holding(), List.of()));
}
}
