package dev.radiorig.tools.sweep;

import dev.radiorig.input.Documents;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runs of a sweep, as a plan file writes them. */
public record SweepPlan(@Nullable Integer format, List<SweepPart> sweeps) {
  public SweepPlan {
    Documents.requireFormat("the plan", format);
  }
}
