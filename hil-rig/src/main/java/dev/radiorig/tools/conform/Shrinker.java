package dev.radiorig.tools.conform;

import dev.radiorig.run.twin.Script;
import dev.radiorig.tools.conform.draw.Playback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.tools.conform.draw.Twist;
import dev.radiorig.verdict.Check;
import dev.radiorig.tools.conform.draw.DrawnCase;
import dev.radiorig.lab.Placement;
import org.jspecify.annotations.Nullable;
import dev.radiorig.run.Runner;
import java.util.List;
import dev.radiorig.options.RunOption;
import dev.radiorig.verdict.RunResult;
import java.util.NavigableMap;
import dev.radiorig.options.RunDescription;
import dev.radiorig.tools.replay.TestVectors;
import java.util.Map;
import dev.radiorig.wire.Request;
import dev.radiorig.run.RunSetup;
import java.util.Optional;
import dev.radiorig.verdict.Verdict;
import dev.radiorig.output.folder.RunFolder;
import java.util.TreeMap;
import dev.radiorig.tools.conform.draw.CaseDraws;
import dev.radiorig.support.Feedback;
import java.util.stream.Stream;
import java.util.ArrayList;
import dev.radiorig.verdict.Judge;
import dev.radiorig.tools.explain.DeltaDebugging;
import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.BURST;
import static dev.radiorig.options.RunOptions.MOVE;
import static dev.radiorig.options.RunOptions.CRASH;
import static dev.radiorig.options.RunOptions.CUT;
import static dev.radiorig.options.RunOptions.JAM;
import static dev.radiorig.options.RunOptions.OPTION;
import static dev.radiorig.options.RunOptions.COORDINATOR;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.MESSAGE_BYTES;
import static dev.radiorig.options.RunOptions.SOURCES;
import static dev.radiorig.options.RunOptions.SEED;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.PROGRAM;

/**
 * Turns a failed case into a small one, and into a command that has been seen to repeat it. A
 * program is started afresh for every try, as it is for the user.
 */
final class Shrinker {
private static final int TRIES_ON_A_PROGRAM = 80;
private static final int TRIES_ELSEWHERE = 20;

/** A try of a case: its script up to where the device failed it, and how. */
private record Failed(Playback played, CheckFailure failure) {}

private final DeviceUnderTest device;
private final RunFolder folder;
private final String check;
private final @Nullable String program;
private int triesLeft;

/** The scripts that must have been played before. */
private List<Playback> earlier = List.of();

Shrinker(DeviceUnderTest device, RunFolder folder, String check, @Nullable String program) {
this.device = device;
this.folder = folder;
this.check = check;
this.program = program;
triesLeft = device.isProgram() ? TRIES_ON_A_PROGRAM : TRIES_ELSEWHERE;
}

/** The {@code history} ends with the script that failed, after so many of its steps. */
CheckFailure shrink(CaseDraws draws, DrawnCase original, List<Playback> history, int steps, CheckFailure failure) {
Optional<String> restart = device.takeRestart();
if (restart.isPresent()) {
device.noteRestart(restart.get());
return failure;
}
Failed smallest = reproduce(draws, history).orElse(null);
if (smallest == null) { return failure; }
DrawnCase drawn = original;
List<String> causes = new ArrayList<>();
int mostSteps = Math.max(steps + 2, original.twists().isEmpty() ? 0 : history.get(history.size() - 1).steps().size());
for (Twist twist : original.twists()) {
Optional<Playback> without = draws.play(drawn.without(twist), mostSteps);
Optional<Failed> still = without.flatMap(played -> attempt(draws, played));
if (still.isPresent()) {
drawn = drawn.without(twist);
smallest = still.get();
} else if (without.isPresent()) {
causes.add(twist.words());
}
}
Optional<CheckFailure> asRun = drawn.twists().isEmpty() && earlier.isEmpty() ? asRun(draws, drawn, smallest) : Optional.empty();
if (asRun.isPresent()) { return asRun.get(); }
if (!earlier.isEmpty()) { causes.add(0, Text.count(earlier.size(), "earlier run") + " on the same device"); }
Failed shortest = withFewerReceptions(draws, smallest);
return (causes.isEmpty() ? shortest.failure() : shortest.failure().with(String.join(" and ", causes))).shownBy(asVectors(shortest.played()));
}

/** Finds how much of the history a fresh device needs to fail the last script. */
private Optional<Failed> reproduce(CaseDraws draws, List<Playback> history) {
int last = history.size() - 1;
for (int count = 0; ; count = Math.min(last, Math.max(1, 2 * count))) {
earlier = history.subList(last - count, last);
Optional<Failed> failed = attempt(draws, history.get(last));
if (failed.isPresent() || count == last) { return failed; }
}
}

private Optional<Failed> attempt(CaseDraws draws, Playback played) {
triesLeft--;
device.showProgress("shrinking a failure");
if (!played.script().fitsThePacketsOf(device.info())) { return Optional.empty(); }
device.startAfresh();
try (ScriptPlayer player = new ScriptPlayer(device)) {
try {
earlier.forEach(player::play);
player.play(played);
return Optional.empty();
} catch (CheckFailure failure) {
return failure.outcome() != Check.Outcome.FAILURE ? Optional.empty() : Optional.of(new Failed(player.steps() + 1 >= played.steps().size() ? played : draws.model().play(played.script(), player.steps() + 1).orElse(played), failure));
}
}
}

/** Tries the plainest runs, then this one with fewer options, and then the command itself. */
private Optional<CheckFailure> asRun(CaseDraws draws, DrawnCase original, Failed failed) {
DrawnCase drawn = original;
Failed smallest = failed;
int mostSteps = 2 * failed.played().steps().size() + 8;
for (DrawnCase plain : draws.plainest().limit(triesLeft / 3).toList()) {
Optional<CheckFailure> shown = draws.play(plain, mostSteps).flatMap(played -> attempt(draws, played)).flatMap(again -> tryCommand(draws, plain, again));
if (shown.isPresent()) { return shown; }
}
for (RunOption<?> option : List.of(LOSS, BURST, MOVE, CRASH, CUT, JAM, OPTION, COORDINATOR, MTU, MESSAGE_BYTES, SOURCES, SEED)) {
DrawnCase simpler = new DrawnCase(option == LOSS ? drawn.run().without(LOSS, BURST) : drawn.run().without(option), drawn.node(), List.of());
Optional<Failed> still = drawn.run().has(option) && triesLeft > 0 ? draws.play(simpler, mostSteps).flatMap(played -> attempt(draws, played)) : Optional.empty();
if (still.isPresent()) {
drawn = simpler;
smallest = still.get();
}
}
return tryCommand(draws, drawn, smallest);
}

private Optional<CheckFailure> tryCommand(CaseDraws draws, DrawnCase drawn, Failed failed) {
RunDescription run = drawn.run().with(MAX_ROUNDS, failed.played().script().lastRound() + 2).with(PROGRAM, program);
device.startAfresh();
return draws.experimentOf(run).flatMap(experiment -> {
Placement placement = Placement.on(Map.of(experiment.graph().indexOf(drawn.node()), device.isProgram() ? device.target() : device.address().toString()), program);
Runner runner = new Runner(experiment, RunSetup.of(device.lab().access(), placement, false), Feedback.SILENT);
RunResult result = device.isProgram() ? runner.run(event -> {}) : runner.run(device.lab(), event -> {});
if (result.reason().equals(LabException.INTERRUPTED)) { throw LabException.interrupted(); }
return Judge.of(result).objectionToDevices().filter(objection -> result.verdict() == Verdict.FAIL);
}).map(objection -> CheckFailure.wrong(objection).shownBy(Stream.concat(run.command().stream().skip(1), Stream.of("--device", drawn.node() + "=" + device.target())).toList()));
}

private Failed withFewerReceptions(CaseDraws draws, Failed failed) {
Script script = failed.played().script();
List<Failed> found = new ArrayList<>(List.of(failed));
new DeltaDebugging<Request.Tick>(List.copyOf(script.receptions().values()), kept -> {
NavigableMap<Long, Request.Tick> receptions = new TreeMap<>();
kept.forEach(tick -> receptions.put(tick.round(), tick));
return draws.model().play(new Script(script.image(), receptions, script.lastRound()), failed.played().steps().size()).flatMap(played -> attempt(draws, played)).filter(found::add).map(again -> List.copyOf(kept));
}, () -> triesLeft > 0);
// A script that was cut off after its failure has not been tried as it now is.
return attempt(draws, found.get(found.size() - 1).played()).map(again -> new Failed(found.get(found.size() - 1).played(), again.failure())).orElse(failed);
}

private List<String> asVectors(Playback last) {
String file = check.replaceAll("[^\\w-]", "-") + ".json";
folder.writeJson(file, TestVectors.of(Stream.concat(earlier.stream(), Stream.of(last)).map(played -> TestVectors.Node.of(check, played.image(), played.steps(), played.holding())).toList()));
return List.of("conform", device.target(), "--vectors", folder.path().resolve(file).toString());
}
}
