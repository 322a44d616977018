package dev.radiorig.tools.conform;

import dev.radiorig.options.RunDescription;
import java.time.Duration;
import dev.radiorig.tools.replay.TestVectors;
import org.jspecify.annotations.Nullable;
import java.util.List;
import static dev.radiorig.options.RunOptions.SEED;

/**
 * What to test.
 *
 * @param target the device, as {@code --device} takes it
 * @param run the algorithm, if only one is meant, and where its model and its labels come from
 * @param check absent for all
 * @param protocolOnly whether a pass may say nothing about any algorithm
 * @param time for how long to draw cases; absent for a number of them that suits the link
 * @param vectors scripts to play in place of all checks
 * @param ownOptions the words that have asked for the last three
* @param labOptions what a command needs to reach the device
 */
public record ConformancePlan(String target, RunDescription run, @Nullable String check, boolean protocolOnly, @Nullable Duration time, @Nullable TestVectors vectors, List<String> ownOptions, List<String> labOptions) {
public long seed() { return run.find(SEED).orElse(1L); }
}
