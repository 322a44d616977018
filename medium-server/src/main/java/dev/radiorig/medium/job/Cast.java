package dev.radiorig.medium.job;

import dev.radiorig.node.SourceMessage;
import dev.radiorig.wire.Image;
import java.util.List;

/**
 * What every node is flashed with.
 *
 * @param labels by node
 * @param sources the source messages; each one's id is its index here
 * @param sourceOf for each node, the index of its source message, or -1
 */
public record Cast(
    String algorithm,
    int version,
    List<String> labels,
    List<SourceMessage> sources,
    int[] sourceOf,
    List<Long> advice) {
  public Cast {
    advice = List.copyOf(advice);
  }

  public Image imageOf(int node) {
    return new Image(
        algorithm,
        version,
        labels.get(node),
        sourceOf[node] < 0 ? null : sources.get(sourceOf[node]),
        advice);
  }
}
