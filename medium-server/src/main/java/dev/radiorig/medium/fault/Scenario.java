package dev.radiorig.medium.fault;

import dev.radiorig.support.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The radio faults of a run, and the seed from which all its chance comes.
 *
 * @param steadyLinks true if the radio's own links lose nothing, so that only the faults do
 * @param burst the rounds of a spell, if losses come in spells and not one by one
 */
public record Scenario(
    long seed, List<Fault> faults, @Nullable Boolean steadyLinks, @Nullable Long burst) {
  public static final Scenario NONE = new Scenario(1, List.of());

  public Scenario {
    if (burst != null && burst < 1) {
      throw new InputException("a burst lasts at least 1 round, not " + burst);
    }
  }

  public Scenario(long seed, List<Fault> faults) {
    this(seed, faults, null, null);
  }

  public Scenario withSteadyLinks() {
    return new Scenario(seed, faults, true, burst);
  }

  public boolean hasSteadyLinks() {
    return Boolean.TRUE.equals(steadyLinks);
  }

  public Scenario withFaults(List<Fault> others) {
    return new Scenario(seed, others, steadyLinks, burst);
  }
}
