package dev.radiorig.output.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.verdict.RunResult;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A trace as a value change dump, to lay beside a logic analyser's capture. It has the pulse, and
 * for each node the wires tx, rx, collision and done.
 *
 * <p>Time is in microseconds. Round r begins at r times the length of a round: the phy's, or else
 * the run's pace, or else a millisecond. With a phy, tx and rx fall when the message's last packet
 * ends.
 */
public final class VcdWriter {
  private static final List<String> WIRES = List.of("tx", "rx", "collision", "done");
  private static final int TX = 0;
  private static final int RX = 1;
  private static final int COLLISION = 2;
  private static final int DONE = 3;
  private static final int PULSE = 0;

  private final Writer out;
  private final long period;
  private final boolean paced;
  private final @Nullable PacketRules packets;

  /** For each chosen node, the number of its first wire. */
  private final Map<Integer, Integer> firstWire = new LinkedHashMap<>();

  private final TreeMap<Long, List<Integer>> doneWires = new TreeMap<>();
  private Set<Integer> high = new TreeSet<>();
  private long round;

  private VcdWriter(RecordedRun run, List<Integer> nodes, OutputStream stream) {
    out = new BufferedWriter(new OutputStreamWriter(stream, US_ASCII));
    paced = run.result().timing().paceMicros() > 0;
    period = roundMicros(run.result());
    packets = hasRealTimes(run.result()) ? run.packets().rules() : null;
    for (int node : nodes) {
      firstWire.put(node, 1 + WIRES.size() * firstWire.size());
      Long stopped =
          run.result().nodes().isEmpty() ? null : run.result().nodes().get(node).stoppedRound();
      if (stopped != null) {
        doneWires
            .computeIfAbsent(stopped + 1, fresh -> new ArrayList<>())
            .add(requireNonNull(firstWire.get(node)) + DONE);
      }
    }
  }

  private static boolean hasRealTimes(RunResult result) {
    return result.air() != null && result.air().roundMicros() != null;
  }

  static long roundMicros(RunResult result) {
    if (hasRealTimes(result)) {
      return Math.max(2, requireNonNull(requireNonNull(result.air()).roundMicros()));
    }
    return result.timing().paceMicros() > 0 ? Math.max(2, result.timing().paceMicros()) : 1000;
  }

  public static void write(RecordedRun run, List<Integer> nodes, OutputStream stream)
      throws IOException {
    VcdWriter vcd = new VcdWriter(run, nodes.stream().distinct().toList(), stream);
    vcd.header(run.graph());
    run.forEachRound(vcd::round);
    long end = Math.max(vcd.round, run.result().rounds()) + 1;
    vcd.idleUntil(end);
    vcd.show(end, Set.of(), false, new TreeMap<>());
    vcd.out.write("#" + (end + 1) * vcd.period + "\n");
    vcd.out.flush();
  }

  private void header(Graph graph) throws IOException {
    out.write(
        "$version Radiorig $end\n$timescale 1 us $end\n$scope module radio $end\n$var wire 1 "
            + code(PULSE)
            + " pulse $end\n");
    Set<String> used = new HashSet<>();
    for (Map.Entry<Integer, Integer> node : firstWire.entrySet()) {
      String name = "n" + graph.name(node.getKey()).replaceAll("[^A-Za-z0-9]", "_");
      while (!used.add(name)) {
        name += "_";
      }
      for (int wire = 0; wire < WIRES.size(); wire++) {
        out.write(
            "$var wire 1 "
                + code(node.getValue() + wire)
                + " "
                + name
                + "_"
                + WIRES.get(wire)
                + " $end\n");
      }
    }
    out.write("$upscope $end\n$enddefinitions $end\n#0\n");
    for (int wire = 0; wire <= WIRES.size() * firstWire.size(); wire++) {
      set(wire, false);
    }
  }

  private void round(Event.Round played) throws IOException {
    idleUntil(played.round());
    Set<Integer> wires = new TreeSet<>();
    raise(wires, played.transmitters(), TX);
    raise(wires, played.listeners(), RX);
    raise(wires, played.collisions(), COLLISION);
    show(played.round(), wires, true, endsOf(played));
  }

  /** The wires that fall within a round, by the microseconds since its start. */
  private SortedMap<Long, Set<Integer>> endsOf(Event.Round played) {
    TreeMap<Long, Set<Integer>> ends = new TreeMap<>();
    if (packets == null || played.bytes() == null) {
      return ends;
    }
    Map<Integer, Set<Integer>> endingWith = new HashMap<>();
    for (int i = 0; i < played.transmitters().length; i++) {
      Set<Integer> wires =
          ends.computeIfAbsent(packets.spanMicros(played.bytes()[i]), fresh -> new TreeSet<>());
      endingWith.put(played.transmitters()[i], wires);
      raise(wires, new int[] {played.transmitters()[i]}, TX);
    }
    for (int i = 0; i < played.listeners().length; i++) {
      raise(
          endingWith.getOrDefault(played.senders()[i], new TreeSet<>()),
          new int[] {played.listeners()[i]},
          RX);
    }
    return ends;
  }

  private void raise(Set<Integer> wires, int[] nodes, int wire) {
    Arrays.stream(nodes)
        .filter(firstWire::containsKey)
        .forEach(node -> wires.add(requireNonNull(firstWire.get(node)) + wire));
  }

  /**
   * Shows the silent rounds before one: all of them in a paced run, where they pulse, and else
   * those that change a wire.
   */
  private void idleUntil(long next) throws IOException {
    while (true) {
      long due =
          paced || !high.isEmpty() ? round + 1 : doneWires.isEmpty() ? next : doneWires.firstKey();
      if (due >= next) {
        return;
      }
      show(due, Set.of(), paced, new TreeMap<>());
    }
  }

  private void show(
      long newRound, Set<Integer> wires, boolean pulse, SortedMap<Long, Set<Integer>> ends)
      throws IOException {
    round = newRound;
    out.write("#" + round * period + "\n");
    for (int wire : high) {
      if (!wires.contains(wire)) {
        set(wire, false);
      }
    }
    for (int wire : wires) {
      set(wire, true);
    }
    high = new TreeSet<>(wires);
    while (!doneWires.isEmpty() && doneWires.firstKey() <= round) {
      for (int wire : doneWires.pollFirstEntry().getValue()) {
        set(wire, true);
      }
    }
    if (pulse) {
      set(PULSE, true);
      ends.computeIfAbsent(Math.max(1, period / 10), fresh -> new TreeSet<>()).add(PULSE);
    }
    for (Map.Entry<Long, Set<Integer>> end : ends.subMap(1L, period).entrySet()) {
      out.write("#" + (round * period + end.getKey()) + "\n");
      for (int wire : end.getValue()) {
        set(wire, false);
        high.remove(wire);
      }
    }
  }

  private void set(int wire, boolean on) throws IOException {
    out.write((on ? "1" : "0") + code(wire) + "\n");
  }

  private static String code(int wire) {
    return "w" + Integer.toString(wire, Character.MAX_RADIX);
  }
}
