package dev.radiorig.medium.packets;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Message;
import dev.radiorig.node.SourceTable;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Measures a run's messages, and adds up each node's time on the air and asleep. */
public final class AirMeter {
  private final PacketRules rules;
  private final MessageSizes sizes;
  private final @Nullable ClockMeter clocks;
  private final long[] txMicros;
  private final long[] sleptRounds;

  /** The last round of each node's latest sleep, which may lie beyond its end or the run's. */
  private final long[] asleepUntil;

  private long largestBytes;
  private long packets;

  public AirMeter(PacketRules rules, SourceTable table, Graph graph) {
    int nodeCount = graph.size();
    clocks = rules.clocks() == null ? null : new ClockMeter(graph, rules, rules.clocks());
    this.rules = rules;
    sizes = new MessageSizes(table);
    txMicros = new long[nodeCount];
    sleptRounds = new long[nodeCount];
    asleepUntil = new long[nodeCount];
  }

  public PacketRules rules() {
    return rules;
  }

  /** Absent unless nodes keep their own time. */
  public @Nullable ClockMeter clocks() {
    return clocks;
  }

  /** The size of a message that a node is about to send. */
  public long measure(Message message) {
    long bytes = sizes.of(message);
    largestBytes = Math.max(largestBytes, bytes);
    return bytes;
  }

  public void transmit(int node, long bytes) {
    packets += rules.packets(bytes);
    txMicros[node] += rules.airMicros(bytes);
  }

  /** A node sleeps from the end of one round to the end of another. */
  public void sleep(int node, long from, long until) {
    sleptRounds[node] += until - from;
    asleepUntil[node] = until;
  }

  /** Ends the count, given the last round that each node took part in. */
  public AirUse finish(IntToLongFunction lastRound) {
    long[] slept = new long[sleptRounds.length];
    Arrays.setAll(
        slept,
        node -> sleptRounds[node] - Math.max(0, asleepUntil[node] - lastRound.applyAsLong(node)));
    return new AirUse(
        largestBytes, packets, txMicros, slept, clocks == null ? null : clocks.finish(lastRound));
  }
}
