package dev.radiorig.labeling.scheme;

import java.util.Set;

/** A known weakness of a built-in algorithm, of which its labeling scheme tells the rig's tools. */
public enum Weakness {
  /** One lost reception can break it. */
  BROKEN_BY_LOSS,
  /** A variant of it plans around interference, and it does not. */
  IGNORES_INTERFERENCE,
  /** It survives single losses, but not links that come and go. */
  TRUSTS_ITS_PLAN,

  /** Released firmware runs advice that its model refuses, so no device is held to refusing that. */
UNCHECKED_ADVICE,

/** Its numbers have no bound, so its model could take for ever over a large one. */
  UNBOUNDED_NUMBERS;

  /** A labeling scheme whose algorithm has some. */
  public interface Declaring {
    Set<Weakness> weaknesses();
  }
}
