package dev.radiorig.medium.fault;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.radio.Chance;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.InjectedFaults;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.radio.OnAir;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies a scenario, and marks each fault that takes effect. */
public final class Injector implements InjectedFaults {
  private record Span(long from, long to) {
    static Span of(@Nullable Long from, @Nullable Long to) {
      return new Span(requireNonNullElse(from, 1L), requireNonNullElse(to, Long.MAX_VALUE));
    }
  }

  private record Edge(int low, int high) {
    static Edge of(int a, int b) {
      return new Edge(Math.min(a, b), Math.max(a, b));
    }
  }

  private final Graph graph;
  private final Chance chance;
  private final OnAir air;
  private final @Nullable Spells spells;
  private final Set<FaultEffect> drops = new HashSet<>();
  private final Map<Edge, Double> linkLoss = new HashMap<>();
  private final Map<Edge, List<Span>> cuts = new HashMap<>();
  private final Map<Edge, List<Span>> lostSpells = new HashMap<>();
  private final Map<Integer, List<Span>> jammed = new HashMap<>();
  private final PriorityQueue<Fault.Crash> crashes =
      new PriorityQueue<>(
          Comparator.comparingLong(Fault.Crash::round).thenComparing(Fault.Crash::node));
  private final List<FaultEffect> effects = new ArrayList<>();
  private final List<FaultEffect> blocked = new ArrayList<>();
  private double overallLoss;
  private long round;

  public Injector(Graph graph, Scenario scenario, OnAir air) {
    this.graph = graph;
    this.air = air;
    chance = new Chance(graph, scenario.seed());
    spells = scenario.burst() == null ? null : new Spells(graph, scenario.seed(), scenario.burst());
    scenario.faults().forEach(this::plan);
  }

  private void plan(Fault fault) {
    int[] nodes = fault.nodes().stream().mapToInt(graph::indexOf).toArray();
    if (fault instanceof Fault.Loss loss && nodes.length == 0) {
      overallLoss = loss.probability();
    } else if (fault instanceof Fault.Loss loss) {
      linkLoss.put(Edge.of(nodes[0], nodes[1]), loss.probability());
    } else if (fault instanceof Fault.Drop drop) {
      drops.add(new FaultEffect(drop.round(), "drop", nodes[0], nodes[1], true));
    } else if (fault instanceof Fault.Cut cut) {
      cuts.computeIfAbsent(Edge.of(nodes[0], nodes[1]), edge -> new ArrayList<>())
          .add(Span.of(cut.from(), cut.to()));
    } else if (fault instanceof Fault.Spell spell) {
      lostSpells
          .computeIfAbsent(Edge.of(nodes[0], nodes[1]), edge -> new ArrayList<>())
          .add(new Span(spell.from(), spell.to()));
    } else if (fault instanceof Fault.Jam jam) {
      IntStream.concat(
              IntStream.of(nodes[0]),
              IntStream.range(0, graph.degree(nodes[0])).map(i -> graph.neighbour(nodes[0], i)))
          .forEach(
              node ->
                  jammed
                      .computeIfAbsent(node, unused -> new ArrayList<>())
                      .add(Span.of(jam.from(), jam.to())));
    } else if (fault instanceof Fault.Crash crash) {
      crashes.add(crash);
    } else if (fault instanceof Fault.Flip) {
      effects.add(new FaultEffect(0, "flip", nodes[0], -1, false));
    }
  }

  public long nextCrashRound() {
    return crashes.isEmpty() ? Long.MAX_VALUE : crashes.element().round();
  }

  /**
   * Enters a round. {@code crash} is given each node that is to crash in it, and says whether it
   * was still running.
   */
  public void beginRound(long newRound, IntPredicate crash) {
    round = newRound;
    while (nextCrashRound() <= round) {
      int node = graph.indexOf(crashes.remove().node());
      if (crash.test(node)) {
        effects.add(new FaultEffect(round, "crash", node, -1, false));
      }
    }
  }

  @Override
  public boolean carries(int sender, int listener) {
    boolean cut = !cuts.isEmpty() && covers(cuts.get(Edge.of(sender, listener)));
    if (cut) {
      blocked.add(new FaultEffect(round, "cut", listener, sender, false));
    }
    return !cut;
  }

  @Override
  public boolean spoils(int sender, int listener) {
    if (!jammed.isEmpty() && covers(jammed.get(listener))) {
      return effects.add(new FaultEffect(round, "jam", listener, sender, true));
    }
    if (losesByChance(sender, listener)) {
      return effects.add(new FaultEffect(round, "loss", listener, sender, true));
    }
    if (!lostSpells.isEmpty() && covers(lostSpells.get(Edge.of(sender, listener)))) {
      return effects.add(new FaultEffect(round, "spell", listener, sender, true));
    }
    FaultEffect drop =
        drops.isEmpty() ? null : new FaultEffect(round, "drop", listener, sender, true);
    return drop != null && drops.contains(drop) && effects.add(drop);
  }

  private boolean losesByChance(int sender, int listener) {
    double loss = lossOf(sender, listener);
    if (loss > 0 && spells != null) {
      return spells.luck(sender, listener, round) < loss;
    }
    if (loss > 0 && air.packets(sender) > 1) {
      loss = 1 - air.survival(sender, 1 - loss);
    }
    return loss > 0 && chance.of(round, sender, listener) < loss;
  }

  @Override
  public double lossOf(int sender, int listener) {
    return linkLoss.isEmpty()
        ? overallLoss
        : linkLoss.getOrDefault(Edge.of(sender, listener), overallLoss);
  }

  private boolean covers(@Nullable List<Span> spans) {
    return spans != null
        && spans.stream().anyMatch(span -> span.from() <= round && round <= span.to());
  }

  public boolean hasEffects() {
    return !effects.isEmpty();
  }

  /** The marks since the last call, once a round with these transmitters is resolved. */
  public List<FaultEffect> takeEffects(IntList transmitters) {
    for (FaultEffect cut : blocked) {
      long signals =
          IntStream.range(0, transmitters.size())
              .filter(i -> graph.areNeighbours(cut.node(), transmitters.get(i)))
              .count();
      effects.add(new FaultEffect(cut.round(), cut.type(), cut.node(), cut.sender(), signals == 1));
    }
    List<FaultEffect> taken = List.copyOf(effects);
    blocked.clear();
    effects.clear();
    return taken;
  }
}
