package dev.radiorig.medium.fault;

import java.util.List;

/** The radio faults of a run, and the seed from which all their chance comes. */
public record Scenario(long seed, List<Fault> faults) {
  public static final Scenario NONE = new Scenario(1, List.of());
}
