package dev.radiorig.tools.replay;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.input.Documents;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.WireAction;
import dev.radiorig.wire.WireMessage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nodes' inputs and expected actions, for a firmware's unit tests. docs/firmware.md has the keys.
 */
public record TestVectors(int format, List<Node> nodes) {
  /** One node, from its image to its last answer. */
  public record Node(String name, Image image, List<Step> steps) {}

  /** The end of a round, or with round 0 the start, and what the node answers. */
  public record Step(
      long round,
      @Nullable WireMessage heard,
      @Nullable Boolean noise,
      WireAction action,
      int held) {}

  public static TestVectors of(Recording recording) {
    Experiment experiment = recording.experiment();
    NodeImages images = experiment.images();
    List<Node> nodes = new ArrayList<>();
    recording
        .steps()
        .forEach(
            (node, steps) ->
                nodes.add(
                    new Node(
                        experiment.graph().name(node),
                        images.imageOf(node),
                        steps.stream()
                            .map(
                                step ->
                                    new Step(
                                        step.round(),
                                        step.heard(),
                                        step.noise(),
                                        step.action(),
                                        step.held()))
                            .toList())));
    return new TestVectors(Documents.FORMAT, nodes);
  }
}
