package dev.radiorig.output.folder;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds where two runs part. */
public final class RunDiff {
  private RunDiff() {}

  /** The first difference, as lines of text; none for equal executions. */
  public static List<String> of(RecordedRun a, RecordedRun b) {
    List<String> lines = new ArrayList<>();
    if (a.hasTrace() && b.hasTrace()) {
      lines.addAll(firstRound(a, b));
    }
    if (lines.isEmpty()
        && (a.result().digest() == null || !a.result().digest().equals(b.result().digest()))) {
      lines.addAll(beyondTraces(a, b));
    }
    if (!lines.isEmpty()) {
      if (!a.topology().fingerprint().equals(b.topology().fingerprint())) {
        lines.add("the topologies differ");
      } else if (!a.labels().labels().equals(b.labels().labels())) {
        lines.add("the labels differ");
      }
      if (!Set.copyOf(a.sources()).equals(Set.copyOf(b.sources()))) {
        lines.add("the sources or their texts differ");
      }
      if (!Objects.equals(a.result().radio().radioOptions(), b.result().radio().radioOptions())) {
        lines.add("the radios differ");
      }
      if (!a.packets().equals(b.packets())) {
        lines.add("the packets differ");
      }
      if (!a.goal().equals(b.goal())) {
        lines.add("the goals differ");
      }
      if (!a.scenario().equals(b.scenario())) {
        lines.add("the radio faults or their seeds differ");
      }
    }
    return lines;
  }

  private static List<String> firstRound(RecordedRun a, RecordedRun b) {
    try (TraceReader left = a.trace();
        TraceReader right = b.trace()) {
      while (true) {
        TraceLine x = nextOnAir(left);
        TraceLine y = nextOnAir(right);
        if (x == null && y == null) {
          return List.of();
        }
        long round =
            Math.min(
                x == null ? Long.MAX_VALUE : x.round(), y == null ? Long.MAX_VALUE : y.round());
        Set<String> inA = facts(x, round);
        Set<String> inB = facts(y, round);
        if (!inA.equals(inB)) {
          return List.of(
              "the runs first differ in round " + round, only(a, inA, inB), only(b, inB, inA));
        }
      }
    }
  }

  private static @Nullable TraceLine nextOnAir(TraceReader trace) {
    TraceLine line = trace.next();
    while (line != null && line.tx().isEmpty()) {
      line = trace.next();
    }
    return line;
  }

  private static Set<String> facts(@Nullable TraceLine line, long round) {
    Set<String> facts = new LinkedHashSet<>();
    if (line != null && line.round() == round) {
      line.tx().forEach((node, kind) -> facts.add(node + " sends " + kind));
      line.heard().forEach((listener, sender) -> facts.add(listener + " hears " + sender));
      line.collisions().forEach(node -> facts.add("collision at " + node));
      requireNonNullElse(line.held(), Map.<String, Integer>of())
          .forEach((node, held) -> facts.add(node + " holds " + held));
    }
    return facts;
  }

  private static String only(RecordedRun run, Set<String> here, Set<String> there) {
    List<String> own = here.stream().filter(fact -> !there.contains(fact)).toList();
    return "  only in " + run.folder().path() + ": " + (own.isEmpty() ? "nothing" : Text.some(own));
  }

  private static List<String> beyondTraces(RecordedRun a, RecordedRun b) {
    if (a.result().digest() == null || b.result().digest() == null) {
      return List.of(
          "the traces show no difference, but a run that broke off has no digest to compare");
    }
    if (!a.hasTrace() || !b.hasTrace()) {
      return List.of("the digests differ; finding the round takes a trace of both runs");
    }
    return List.of(
        "the traces are equal, but the digests differ: in what the messages carried, or in when"
            + " nodes stopped");
  }
}
