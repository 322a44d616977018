package dev.radiorig.tools.replay;

import dev.radiorig.input.Documents;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.WireAction;
import dev.radiorig.wire.WireMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nodes' inputs and expected actions, for a firmware's unit tests.
 * docs/reference/devices/firmware.md has the keys.
 */
public record TestVectors(int format, List<Node> nodes) {
  /**
   * One node, from its image to its last answer.
   *
   * @param holding what it holds then; only {@code rig conform} writes that
   */
  public record Node(
      String name, Image image, List<Step> steps, @Nullable List<SourceMessage> holding) {
    public static Node of(
        String name,
        Image image,
        List<Event.DeviceStep> steps,
        @Nullable List<SourceMessage> holding) {
      return new Node(
          name,
          image,
          steps.stream()
              .map(
                  step ->
                      new Step(
                          step.round(), step.heard(), step.noise(), step.action(), step.held()))
              .toList(),
          holding);
    }
  }

  /** The end of a round, or with round 0 the start, and what the node answers. */
  public record Step(
      long round,
      @Nullable WireMessage heard,
      @Nullable Boolean noise,
      WireAction action,
      int held) {}

  public static TestVectors of(List<Node> nodes) {
    return new TestVectors(Documents.FORMAT, nodes);
  }

  public static TestVectors of(Recording recording) {
    Graph graph = recording.experiment().graph();
    NodeImages images = recording.experiment().images();
    return of(
        recording.steps().entrySet().stream()
            .map(
                node ->
                    Node.of(
                        graph.name(node.getKey()),
                        images.imageOf(node.getKey()),
                        node.getValue(),
                        null))
            .toList());
  }
}
