package dev.radiorig.medium.fault;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The radio faults of a run, and the seed from which all its chance comes.
 *
 * @param steadyLinks true if the radio's own links lose nothing, so that only the faults do
 */
public record Scenario(long seed, List<Fault> faults, @Nullable Boolean steadyLinks) {
  public static final Scenario NONE = new Scenario(1, List.of());

  public Scenario(long seed, List<Fault> faults) {
    this(seed, faults, null);
  }

  public boolean hasSteadyLinks() {
    return Boolean.TRUE.equals(steadyLinks);
  }

  public Scenario withFaults(List<Fault> others) {
    return new Scenario(seed, others, steadyLinks);
  }
}
