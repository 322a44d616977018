package dev.radiorig.tools.conform.draw;

import java.util.function.IntFunction;
import dev.radiorig.wire.Image;
import dev.radiorig.run.twin.Script;
import java.util.Collection;
import java.util.Map;
import dev.radiorig.medium.rounds.Event;
import java.util.Optional;
import dev.radiorig.experiment.Experiment;
import java.util.List;
/** What a device is compared with: the rig's own implementation of an algorithm, or the user's program. */
public interface Model {
/** Leaves a device room to add up a few rounds in 64 bits. */
long LAST_ROUND = 1L << 56;

/** Whether it is quick enough for large networks and long runs. */
boolean isQuick();

/** What some nodes are told in a run, or in its beginning if it is long. Only a quick model takes other images than the experiment's. */
Map<Integer, List<Event.DeviceStep>> stepsIn(Experiment experiment, IntFunction<Image> images, Collection<Integer> nodes);

/** Plays a script and the silence after it, for so many steps at most. Nothing if the model fails on the way. */
Optional<Playback> play(Script script, int mostSteps);
}
