package dev.radiorig.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.radiorig.check.TwinKind;
import dev.radiorig.support.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a node ended.
 *
 * @param device {@link #VIRTUAL} or the device's id
 * @param held as the node reported it
 * @param missing how many of the true messages it lacks; absent if none
 * @param lacks the sources of the first few of those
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
    @Nullable Integer missing,
    @Nullable List<String> lacks,
    @Nullable Long takenOverInRound,
    @Nullable TwinKind twin) {
  public static final String VIRTUAL = "virtual";

  public boolean isOnDevice() {
    return !device.equals(VIRTUAL);
  }

  /** "3 lacks the message of 0". */
  public String describeLack() {
    int count = requireNonNullElse(missing, 0);
    List<String> named = requireNonNullElse(lacks, List.of());
    if (named.isEmpty()) {
      return name + " lacks " + Text.count(count, "message");
    }
    return name
        + (count == 1 ? " lacks the message of " : " lacks the messages of ")
        + String.join(", ", named)
        + (count > named.size() ? " and " + Text.number(count - named.size()) + " more" : "");
  }
}
