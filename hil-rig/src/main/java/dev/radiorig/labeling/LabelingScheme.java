package dev.radiorig.labeling;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import java.util.Map;
import java.util.Set;

/**
 * The half of an algorithm that sees the whole network. It is found through {@link
 * java.util.ServiceLoader}, and only the rig loads it.
 */
public interface LabelingScheme {
  /** The name of the {@link Algorithm} that runs on these labels. */
  String algorithm();

  /**
   * Labels a network. The same request must give the same labeling.
   *
   * @throws IllegalArgumentException if the scheme does not apply; the user sees the message
   */
  Labeling label(LabelingRequest request);

  /** A label's fields by name and in order, for reports. */
  default Map<String, String> fields(Label label) {
    return Map.of();
  }

  /** The keys of {@link LabelingRequest#options} that the scheme understands. */
  default Set<String> options() {
    return Set.of();
  }
}
