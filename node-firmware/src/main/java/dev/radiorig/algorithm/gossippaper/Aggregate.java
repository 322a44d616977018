package dev.radiorig.algorithm.gossippaper;

import dev.radiorig.node.Action;
import java.util.ArrayList;
import java.util.List;

/**
 * The variables of Algorithm 2 at a node other than the coordinator. The labeler's simulation runs
 * this same class.
 */
public final class Aggregate {
  private final Encodings encodings;
  private final long colour;
  private final long depth;
  private final List<Long> childrenEncs = new ArrayList<>();
  private long enc;
  private long delay;

  public Aggregate(Encodings encodings, long colour, long depth) {
    this.encodings = encodings;
    this.colour = colour;
    this.depth = depth;
    update();
  }

  public long encoding() {
    return enc;
  }

  /** The first step after the given one in which the node transmits, or {@link Action#NEVER}. */
  public long nextStep(long step) {
    return delay == Action.NEVER ? Action.NEVER : (step / delay + 1) * delay;
  }

  /** A child's encoding replaces the first one that divides it, or else is appended. */
  public void hearChild(long received) {
    int index = 0;
    while (index < childrenEncs.size() && !encodings.divides(childrenEncs.get(index), received)) {
      index++;
    }
    if (index == childrenEncs.size()) {
      childrenEncs.add(received);
      update();
    } else if (childrenEncs.set(index, received) != received) {
      update();
    }
  }

  private void update() {
    enc = encodings.encode(colour, depth, childrenEncs);
    delay = encodings.delay(enc);
  }
}
