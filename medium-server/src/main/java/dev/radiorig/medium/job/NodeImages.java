package dev.radiorig.medium.job;

import static java.util.Objects.requireNonNull;

import dev.radiorig.json.Json;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Image;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What every node is flashed with.
 *
 * @param labels by node
 * @param sources the source messages; each one's id is its index here
 * @param sourceOf for each node, the index of its source message, or -1
 * @param seeds by node, for a randomised algorithm
 */
public record NodeImages(
    String algorithm,
    int version,
    List<String> labels,
    List<SourceMessage> sources,
    int[] sourceOf,
    List<Long> advice,
    @Nullable List<Long> seeds) {
  /** What a packet needs besides source messages or advice. */
  private static final int ENVELOPE_ALLOWANCE = 16_384;

  public NodeImages {
    advice = List.copyOf(advice);
  }

  /** Builds any node's program. Without an implementation, no node may need one. */
  public IntFunction<NodeProgram> factory(@Nullable Algorithm implementation, SourceTable table) {
    return node -> imageOf(node).boot(requireNonNull(implementation), table);
  }

  /** Refuses a run whose messages are bound to outgrow a packet once they leave this process. */
  public void requireFitsInPackets() {
    int room = Codec.MAX_PACKET_BYTES - ENVELOPE_ALLOWANCE;
    long messageBytes = messageBytes();
    long imageBytes = imageBytes();
    if (Math.max(messageBytes, imageBytes) > room) {
      throw new InputException(
          (messageBytes > room
                  ? "the source messages together take " + Text.number(messageBytes)
                  : "the advice takes " + Text.number(imageBytes))
              + " bytes on a link, where the limit is "
              + Text.number(room)
              + "; only nodes inside the medium can carry that");
    }
  }

  /** What all source messages together take on a link. */
  public long messageBytes() {
    return Json.bytes(sources).length;
  }

  /** What the advice and the longest source message take on a link. */
  public long imageBytes() {
    return Json.bytes(advice).length
        + sources.stream().mapToLong(source -> Json.bytes(source).length).max().orElse(0);
  }

  public Image imageOf(int node) {
    return new Image(
        algorithm,
        version,
        labels.get(node),
        sourceOf[node] < 0 ? null : sources.get(sourceOf[node]),
        advice,
        seeds == null ? null : seeds.get(node));
  }
}
