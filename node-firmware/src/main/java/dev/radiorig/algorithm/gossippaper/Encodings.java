package dev.radiorig.algorithm.gossippaper;

import dev.radiorig.node.Action;
import java.util.List;

/** The arithmetic of Aggregate: how a subtree is encoded, and what delay an encoding gives. */
public interface Encodings {
  /** Stands for an encoding that is out of reach. A node that has it falls silent. */
  long NONE = -1;

  /** The paper's enc: 2^colour · 3^depth · Π prime(j + 2)^children[j]. */
  long encode(long colour, long depth, List<Long> children);

  boolean divides(long divisor, long multiple);

  /** A prime that no other encoding gives, or {@link Action#NEVER} for {@link #NONE}. */
  long delay(long encoding);
}
