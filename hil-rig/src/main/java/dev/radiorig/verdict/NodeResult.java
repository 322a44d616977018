package dev.radiorig.verdict;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.radiorig.support.Text;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a node ended.
 *
 * @param device {@link #VIRTUAL} or the device's id
 * @param held as the node reported it
 * @param largestMessage the most source messages that it sent at once
 * @param txMicros how long its packets were on the air; absent without a phy, like the two after it
 * @param rxMicros how long it listened
 * @param millijoules what its radio spent
 * @param missing how many it lacks of the true messages that the goal asks of it; absent if none
 * @param lacks the sources of the first few of those
 * @param lackGroup the same for the nodes that lack exactly the same messages
 * @param forged how many texts it holds that no source sent; absent if none
 * @param crashed true if a crash took it off the air
 * @param takenOverInRound from when a virtual node stood in for the device
 * @param twin what a node on a device was compared with
 */
public record NodeResult(
    String name,
    String label,
    String device,
    boolean source,
    int held,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Long stoppedRound,
    @Nullable Long transmissions,
    @Nullable Integer largestMessage,
    @Nullable Long txMicros,
    @Nullable Long rxMicros,
    @Nullable Double millijoules,
    @Nullable Integer missing,
    @Nullable List<String> lacks,
    @Nullable Integer lackGroup,
    @Nullable Integer forged,
    @Nullable Boolean crashed,
    @Nullable Long takenOverInRound,
    @Nullable TwinKind twin) {
  public static final String VIRTUAL = "virtual";

  public boolean isOnDevice() {
    return !device.equals(VIRTUAL);
  }

  /** False only if it is known that this node, in another run, lacked none of the same messages. */
  public boolean mayLackTheSameAs(NodeResult other) {
    if (missing == null || other.missing == null) {
      return false;
    }
    List<String> own = requireNonNullElse(lacks, List.of());
    List<String> others = requireNonNullElse(other.lacks, List.of());
    return own.size() < missing
        || others.size() < other.missing
        || !Collections.disjoint(own, others);
  }

  /** "node 3 lacks the message of 0". */
  public String describeLack() {
    return "node " + name + " lacks " + describeMissing(Integer.MAX_VALUE);
  }

  /** "the messages of 0, 1 and 7 more", naming at most so many. */
  public String describeMissing(int named) {
    int count = requireNonNullElse(missing, 0);
    List<String> shown =
        requireNonNullElse(lacks, List.<String>of()).stream().limit(named).toList();
    if (shown.isEmpty()) {
      return Text.count(count, "message");
    }
    return (count == 1 ? "the message of " : "the messages of ")
        + String.join(", ", shown)
        + (count > shown.size() ? " and " + Text.number(count - shown.size()) + " more" : "");
  }
}
