package dev.radiorig.tools.conform;

import java.util.function.IntFunction;
import dev.radiorig.wire.Image;
import dev.radiorig.run.twin.Script;
import dev.radiorig.tools.conform.draw.Playback;
import dev.radiorig.support.InputException;
import java.util.Collection;
import dev.radiorig.support.LabException;
import java.util.Map;
import dev.radiorig.wire.Request;
import java.util.Optional;
import dev.radiorig.tools.replay.Recording;
import dev.radiorig.node.SourceTable;
import dev.radiorig.wire.Reply;
import dev.radiorig.support.Feedback;
import dev.radiorig.medium.rounds.Event;
import java.util.ArrayList;
import dev.radiorig.experiment.Experiment;
import java.util.List;
import dev.radiorig.tools.conform.draw.Model;
/** The user's program, as the model of an algorithm that the rig does not have. */
final class ProgramPlayer implements Model {
private final DeviceUnderTest program;
private final String command;

ProgramPlayer(DeviceUnderTest program, String command) {
this.program = program;
this.command = command;
}

@Override public boolean isQuick() { return false; }

@Override public Map<Integer, List<Event.DeviceStep>> stepsIn(Experiment experiment, IntFunction<Image> images, Collection<Integer> nodes) {
try {
return Recording.of(experiment, nodes, command, Feedback.SILENT).steps();
} catch (InputException noRoom) {
return Map.of();
} catch (LabException refusal) {
if (refusal.isInterruption()) { throw refusal; }
return Map.of();
}
}

/** The program may lack room where a device has some, so its refusals ask nothing of the device. */
@Override public Optional<Playback> play(Script script, int mostSteps) {
if (!script.fitsThePacketsOf(program.info())) { return Optional.empty(); }
ScriptedRun run = program.newRun(List.of(script));
try {
return Optional.of(program.during(run, () -> record(run, mostSteps)));
} catch (CheckFailure refusal) {
return Optional.empty();
} finally {
program.end(run);
}
}

private static Playback record(ScriptedRun run, int mostSteps) {
Script script = run.flash();
SourceTable table = new SourceTable(List.of());
List<Event.DeviceStep> steps = new ArrayList<>();
script.until(LAST_ROUND).feed(tick -> {
Reply.Next next = ScriptedRun.expectAction(run.ask(run.nextInChain(tick.round() == 0 ? new Request.Start() : tick)), tick.round());
steps.add(new Event.DeviceStep(0, tick.round(), tick.heard(), tick.noise(), next.action(), next.held(), null, null));
return Optional.of(next.action().toAction(table)).filter(action -> steps.size() < mostSteps);
});
return new Playback(script.image(), steps, ScriptedRun.expect(run.ask(run.nextInChain(new Request.Collect())), Reply.Holding.class).messages());
}
}
