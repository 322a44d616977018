package dev.radiorig.labeling;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A label for each node, and what the scheme knows about the run that they lead to. Start from
 * {@link #of}.
 *
 * @param rounds the round in which the last node will stop; it also sets the round limit
 * @param details figures for result.json
 * @param advice a table that is flashed to every node
 */
public record Labeling(
    List<Label> labels,
    OptionalInt coordinator,
    OptionalLong rounds,
    List<Stage> stages,
    Map<String, Long> details,
    List<Long> advice) {
  public Labeling {
    labels = List.copyOf(labels);
    advice = List.copyOf(advice);
  }

  /** Labels in the order of the graph's nodes. */
  public static Labeling of(List<Label> labels) {
    return new Labeling(
        labels, OptionalInt.empty(), OptionalLong.empty(), List.of(), Map.of(), List.of());
  }

  public static Labeling of(Graph graph, IntFunction<Label> labelOf) {
    return of(IntStream.range(0, graph.size()).mapToObj(labelOf).toList());
  }

  public Labeling withCoordinator(int node) {
    return new Labeling(labels, OptionalInt.of(node), rounds, stages, details, advice);
  }

  public Labeling withRounds(long lastRound, Stage... runStages) {
    return new Labeling(
        labels, coordinator, OptionalLong.of(lastRound), List.of(runStages), details, advice);
  }

  public Labeling withDetail(String key, long value) {
    Map<String, Long> more = new TreeMap<>(details);
    more.put(key, value);
    return new Labeling(
        labels, coordinator, rounds, stages, Collections.unmodifiableMap(more), advice);
  }

  public Labeling withAdvice(List<Long> table) {
    return new Labeling(labels, coordinator, rounds, stages, details, table);
  }

  /** The length of the longest label. */
  public int bits() {
    return labels.stream().mapToInt(Label::length).max().orElse(0);
  }
}
