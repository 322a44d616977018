package dev.radiorig.medium.fault;

import dev.radiorig.medium.radio.Chance;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.NameOrder;
import java.util.stream.Stream;

/** Cuts each link's time into spells of equal length, from a start that is drawn for that link. */
public final class Spells {
  /** Keeps this chance apart from all other. */
  private static final long PURPOSE = 3;

  private final Graph graph;
  private final Chance chance;
  private final long rounds;

  public Spells(Graph graph, long seed, long rounds) {
    this.graph = graph;
    this.rounds = rounds;
    chance = new Chance(graph, Hashing.combine(seed, PURPOSE));
  }

  /** Uniform from 0 up to 1, and the same for both directions and all rounds of a spell. */
  double luck(int a, int b, long round) {
    return draw(startOf(a, b, round), a, b);
  }

  /** The spell in which a round lies. */
  public Fault.Spell around(int a, int b, long round) {
    long start = startOf(a, b, round);
    return new Fault.Spell(
        Stream.of(graph.name(a), graph.name(b)).sorted(NameOrder.NATURAL).toList(),
        Math.max(1, start),
        start + Math.min(rounds - 1, Long.MAX_VALUE - Math.max(0, start)));
  }

  private long startOf(int a, int b, long round) {
    long offset = (long) (draw(Long.MIN_VALUE, a, b) * rounds);
    return round - Math.floorMod(round - offset, rounds);
  }

  private double draw(long key, int a, int b) {
    return graph.name(a).compareTo(graph.name(b)) < 0 ? chance.of(key, a, b) : chance.of(key, b, a);
  }
}
