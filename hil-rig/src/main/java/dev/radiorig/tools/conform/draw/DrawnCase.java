package dev.radiorig.tools.conform.draw;

import dev.radiorig.options.RunDescription;
import java.util.stream.Stream;
import java.util.List;
/** One node of a run, with some twists. Without any, {@code rig run} can repeat it. */
public record DrawnCase(RunDescription run, String node, List<Twist> twists) {
public DrawnCase without(Twist twist) { return new DrawnCase(run, node, twists.stream().filter(other -> !other.equals(twist)).toList()); }

DrawnCase with(Twist twist) { return new DrawnCase(run, node, Stream.concat(twists.stream(), Stream.of(twist)).toList()); }
}
