package dev.radiorig.medium.fault;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first fault of a run that took effect, and the first that took a reception away. */
public final class FirstMarks {
  private @Nullable Mark fault;
  private @Nullable Mark loss;

  /** Takes the marks of the next round. */
  public void note(List<Mark> marks) {
    if (!marks.isEmpty() && loss == null) {
      fault = requireNonNullElse(fault, marks.get(0));
      loss = marks.stream().filter(Mark::lost).findFirst().orElse(null);
    }
  }

  public @Nullable Mark fault() {
    return fault;
  }

  public @Nullable Mark loss() {
    return loss;
  }
}
