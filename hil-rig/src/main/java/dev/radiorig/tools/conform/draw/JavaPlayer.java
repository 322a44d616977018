package dev.radiorig.tools.conform.draw;

import java.util.function.IntFunction;
import dev.radiorig.wire.Image;
import dev.radiorig.run.twin.Script;
import java.util.Collection;
import dev.radiorig.support.LabException;
import dev.radiorig.lab.LabAccess;
import java.util.Map;
import dev.radiorig.node.Algorithm;
import java.util.Optional;
import dev.radiorig.runtime.Watchdog;
import dev.radiorig.node.Action;
import dev.radiorig.node.SourceTable;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.wire.WireAction;
import dev.radiorig.medium.rounds.Event;
import java.util.ArrayList;
import dev.radiorig.run.twin.ModelRun;
import dev.radiorig.runtime.Steps;
import dev.radiorig.experiment.Experiment;
import java.util.List;
/** The rig's own implementation of an algorithm, or a plug-in's, as the model. */
public final class JavaPlayer implements Model {
/** Of all nodes of a run together. */
private static final int MOST_STEPS = 20_000;

private final Algorithm algorithm;

public JavaPlayer(Algorithm algorithm) { this.algorithm = algorithm; }

@Override public boolean isQuick() { return true; }

@Override public Map<Integer, List<Event.DeviceStep>> stepsIn(Experiment experiment, IntFunction<Image> images, Collection<Integer> nodes) { return new ModelRun(experiment, images, nodes, MOST_STEPS).steps(); }

@Override public Optional<Playback> play(Script script, int mostSteps) {
List<Event.DeviceStep> steps = new ArrayList<>();
try {
return Optional.of(Watchdog.over(algorithm, LabAccess.DEFAULT_TIMEOUT).supervise(() -> play(script, mostSteps, steps)));
} catch (LabException interrupted) {
throw interrupted;
} catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
return steps.isEmpty() && failure instanceof IllegalArgumentException ? Optional.of(new Playback(script.image(), List.of(), List.of())) : Optional.empty();
}
}

private Playback play(Script script, int mostSteps, List<Event.DeviceStep> steps) {
SourceTable table = new SourceTable(List.of());
NodeProgram program = script.image().boot(algorithm, table);
script.until(LAST_ROUND).feed(tick -> {
long before = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).round();
Action action = Steps.apply(program, tick.round() - before, tick.reception(table));
steps.add(new Event.DeviceStep(0, tick.round(), tick.heard(), tick.noise(), WireAction.of(action, table), program.held().size(), null, null));
return Optional.of(action).filter(next -> steps.size() < mostSteps);
});
return new Playback(script.image(), steps, table.open(program.held()));
}
}
