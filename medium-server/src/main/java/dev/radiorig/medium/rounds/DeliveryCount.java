package dev.radiorig.medium.rounds;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells when enough is delivered to end a run. It goes by how many messages each node holds, since
 * a device says no more than that. So among the living it assumes the worst: that a node's count
 * includes the message of every crashed source that ever transmitted.
 */
final class DeliveryCount {
  private final RunCounts counts;
  private final int nodes;
  private final int sources;
  private final @Nullable Double shareAmongLiving;
  private final BitSet isSource = new BitSet();
  private final BitSet crashed = new BitSet();
  private int livingSources;
  private int strayMessages;
  private long enough;
  private long delivered;

  DeliveryCount(MediumSettings.EarlyEnd end, RunCounts counts, int nodes, int sources) {
    this.counts = counts;
    this.nodes = nodes;
    this.sources = sources;
    livingSources = sources;
    shareAmongLiving = end.shareAmongLiving();
    enough =
        shareAmongLiving == null
            ? requireNonNullElse(end.enoughHeld(), Long.MAX_VALUE)
            : MediumSettings.EarlyEnd.enoughOf((long) nodes * sources, shareAmongLiving);
  }

  /** Call before the counts learn of it. */
  void holds(int node, long round, int count) {
    if (round == 0 && count > 0) {
      isSource.set(node);
    }
    delivered += certainOf(count) - certainOf(counts.held(node));
  }

  private int certainOf(int held) {
    return Math.min(livingSources, Math.max(0, Math.min(held, sources) - strayMessages));
  }

  void crash(int node) {
    if (shareAmongLiving == null) {
      return;
    }
    crashed.set(node);
    if (isSource.get(node)) {
      livingSources--;
      strayMessages += counts.sent(node) > 0 ? 1 : 0;
    }
    enough =
        MediumSettings.EarlyEnd.enoughOf(
            (long) (nodes - crashed.cardinality()) * livingSources, shareAmongLiving);
    delivered =
        IntStream.range(0, nodes)
            .filter(each -> !crashed.get(each))
            .mapToLong(each -> certainOf(counts.held(each)))
            .sum();
  }

  boolean isEnough() {
    return delivered >= enough;
  }
}
