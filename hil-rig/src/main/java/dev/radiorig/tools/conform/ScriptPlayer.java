package dev.radiorig.tools.conform;

import dev.radiorig.run.twin.Script;
import dev.radiorig.tools.conform.draw.Playback;
import java.util.TreeSet;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Request;
import java.util.Deque;
import java.util.Optional;
import java.util.ArrayDeque;
import java.util.stream.Collectors;
import dev.radiorig.node.Action;
import dev.radiorig.node.SourceTable;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.wire.Reply;
import org.jspecify.annotations.Nullable;
import dev.radiorig.medium.rounds.Event;
import java.util.NavigableSet;
import dev.radiorig.medium.rounds.RemoteNodes;
import java.util.List;
import dev.radiorig.run.twin.CheckedNode;
import static java.util.Objects.requireNonNullElse;
/** Plays scripts into a device, and holds it to what the model has made of each. */
final class ScriptPlayer implements AutoCloseable {
/** What a device that waits in short pieces may add to a script. */
private static final int EXTRA_EXCHANGES = 300;

private static final int SCRIPTS_IN_A_RUN = 8;
private static final int SCRIPTS_REMEMBERED = 32;

/** How a script went, if the device did nothing wrong. */
enum Ending {
PLAYED,
/** It refused with {@code full}. */
FULL,
/** It cuts its waiting into more pieces than there is time for. */
TOO_LONG
}

private final DeviceUnderTest device;
private final Deque<Playback> history = new ArrayDeque<>();
private @Nullable ScriptedRun current;
private int scripts;
private long exchanges;

// Of the script that was played last.
private int steps;
private long round;
private int extraExchanges;
private Ending ending = Ending.PLAYED;

ScriptPlayer(DeviceUnderTest device) { this.device = device; }

/** The latest scripts, oldest first, any of which may have left something behind in the device. */
List<Playback> history() { return List.copyOf(history); }

long exchanges() { return exchanges; }

/** How many of the model's steps the device was given of the last script, whether or not it failed. */
int steps() { return steps; }

Ending play(Playback playback) {
if (scripts++ % SCRIPTS_IN_A_RUN == 0) { close(); }
history.add(playback);
if (history.size() > SCRIPTS_REMEMBERED) { history.remove(); }
ScriptedRun run = current == null ? device.newRun(List.of()) : current;
current = run;
boolean isUsable = false;
try {
Ending end = device.during(run, () -> play(run, playback));
isUsable = end != Ending.FULL;
return end;
} finally {
if (!isUsable) { close(); }
}
}

private Ending play(ScriptedRun run, Playback playback) {
steps = 0;
round = 0;
extraExchanges = 0;
exchanges += 2;
run.keepLease();
Reply flashed = run.ask(new Request.Flash(playback.image()));
if (playback.steps().isEmpty()) {
CheckFailure.require(flashed instanceof Reply.Refused || ask(run, new Request.Start()) instanceof Reply.Refused, "it ran an image that the model refuses");
return Ending.PLAYED;
}
if (isFull(flashed)) { return Ending.FULL; }
ScriptedRun.expect(flashed, Reply.Ok.class);
CheckFailure.require(run.ask(new Request.Read(), Reply.Stored.class).image().equals(playback.image()), "it read back another image than was flashed");
SourceTable table = new SourceTable(List.of());
CheckedNode checked = CheckedNode.beside(playback.image(), playback.steps(), playback.holding(), device.info().traitsOf(playback.image().algorithm()).orElseThrow().readsMessages(), table);
NavigableSet<Long> modelRounds = playback.steps().stream().map(Event.DeviceStep::round).collect(Collectors.toCollection(TreeSet::new));
Script script = playback.script();
if (!script.feed(tick -> step(run, tick, modelRounds, checked, table))) { return ending; }
steps = modelRounds.size();
checked.waitedThrough(script.lastRound() + 1);
List<SourceMessage> holding = ScriptedRun.expect(ask(run, new Request.Collect()), Reply.Holding.class).messages();
// Vectors that were exported from a run do not say what the node holds.
if (!playback.holding().isEmpty() || playback.steps().get(steps - 1).held() == 0) { checked.reported(script.lastRound(), table.pack(holding)); }
requireNoDeparture(checked);
return Ending.PLAYED;
}

/** The device's action; nothing if the script ends here, and {@link #ending} then says why. */
private Optional<Action> step(ScriptedRun run, Request.Tick tick, NavigableSet<Long> modelRounds, CheckedNode checked, SourceTable table) {
steps = modelRounds.headSet(tick.round(), true).size();
checked.waitedThrough(tick.round());
requireNoDeparture(checked);
if (!modelRounds.contains(tick.round()) && !hasTimeFor(tick.round(), modelRounds)) {
ending = Ending.TOO_LONG;
return Optional.empty();
}
round = tick.round();
Reply reply = ask(run, round == 0 ? new Request.Start() : tick);
if (isFull(reply)) {
ending = Ending.FULL;
return Optional.empty();
}
Reply.Next next = ScriptedRun.expectAction(reply, round);
Action action = next.action().toAction(table);
checked.step(round, tick.reception(table), new RemoteNodes.Answer(action, next.held()));
requireNoDeparture(checked);
return Optional.of(action);
}

private Reply ask(ScriptedRun run, Request.Chained request) {
exchanges++;
Envelope envelope = run.nextInChain(request);
Reply reply = run.ask(envelope);
if (isFull(reply)) {
// A refusal for want of room counts as carried out.
run.expectRefusal(envelope, Reply.Refused.FULL, "the repeat of a request that it had no room for");
}
return reply;
}

private static boolean isFull(Reply reply) { return reply instanceof Reply.Refused refused && refused.is(Reply.Refused.FULL); }

/**
 * Whether pieces as long as this one reach the model's next step in time. The first of a wait may
 * be the short rest of a timer's period, so that is always granted.
 */
private boolean hasTimeFor(long to, NavigableSet<Long> modelRounds) {
long pieces = (requireNonNullElse(modelRounds.higher(to), to) - to) / (to - round);
return modelRounds.contains(round) || pieces + ++extraExchanges <= EXTRA_EXCHANGES;
}

private static void requireNoDeparture(CheckedNode checked) {
checked.departure().ifPresent(departure -> { throw CheckFailure.wrong("it " + departure.describe()); });
}

/** Ends the run in which it has been playing. */
@Override public void close() {
ScriptedRun run = current;
current = null;
if (run != null) { device.end(run); }
}
}
