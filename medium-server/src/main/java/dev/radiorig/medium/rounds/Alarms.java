package dev.radiorig.medium.rounds;

import dev.radiorig.medium.radio.IntList;
import dev.radiorig.node.Action;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * For each listener with a limit, the round in which it stops waiting. Setting one takes constant
 * time unless its round is new.
 */
public final class Alarms {
  private static final int RECENT = 64;

  private static final class Bucket {
    final long round;
    final IntList nodes = new IntList();

    Bucket(long round) {
      this.round = round;
    }
  }

  private final TreeMap<Long, Bucket> buckets = new TreeMap<>();

  /** Spares most look-ups the tree. */
  private final @Nullable Bucket[] recent = new Bucket[RECENT];

  private final long[] rounds;
  private final int[] places;

  public Alarms(int nodeCount) {
    rounds = new long[nodeCount];
    places = new int[nodeCount];
    Arrays.fill(rounds, Action.NEVER);
  }

  /** Sets or moves a node's alarm; {@link Action#NEVER} cancels it. */
  public void set(int node, long round) {
    long old = rounds[node];
    if (old == round) {
      return;
    }
    if (old != Action.NEVER) {
      remove(node, bucket(old));
    }
    rounds[node] = round;
    if (round != Action.NEVER) {
      IntList nodes = bucket(round).nodes;
      places[node] = nodes.size();
      nodes.add(node);
    }
  }

  private void remove(int node, Bucket bucket) {
    int moved = bucket.nodes.removeLast();
    if (moved != node) {
      bucket.nodes.set(places[node], moved);
      places[moved] = places[node];
    }
    if (bucket.nodes.isEmpty()) {
      drop(bucket);
    }
  }

  private Bucket bucket(long round) {
    Bucket bucket = recent[slot(round)];
    if (bucket == null || bucket.round != round) {
      bucket = buckets.computeIfAbsent(round, Bucket::new);
      recent[slot(round)] = bucket;
    }
    return bucket;
  }

  private void drop(Bucket bucket) {
    buckets.remove(bucket.round);
    recent[slot(bucket.round)] = null;
  }

  private static int slot(long round) {
    return (int) round & (RECENT - 1);
  }

  public long nextRound() {
    return buckets.isEmpty() ? Action.NEVER : buckets.firstKey();
  }

  /** Ends the alarms of a round, and adds those of their nodes that pass a test to a list. */
  public void ring(long round, IntPredicate wanted, IntList into) {
    if (nextRound() == round) {
      Bucket bucket = bucket(round);
      drop(bucket);
      for (int i = 0; i < bucket.nodes.size(); i++) {
        int node = bucket.nodes.get(i);
        rounds[node] = Action.NEVER;
        if (wanted.test(node)) {
          into.add(node);
        }
      }
    }
  }
}
