package dev.radiorig.labeling.scheme;

import dev.radiorig.algorithm.gossippaper.Aggregate;
import dev.radiorig.algorithm.gossippaper.CodebookWriter;
import dev.radiorig.algorithm.gossippaper.Encodings;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.rounds.Alarms;
import dev.radiorig.network.graph.SearchTree;
import dev.radiorig.node.Action;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Plays Aggregate through, as λ_gossip must, to find whose message reaches the coordinator last.
 * Reaching that point within the limits is also what vouches for the run.
 */
final class AggregateSimulation {
  private static final long MAX_TRANSMISSIONS = 50_000_000;
  private static final long MAX_ENCODINGS = 500_000;

  private final SearchTree rooted;
  private final Aggregate[] states;
  private final MessageSet[] known;
  private final Alarms schedule;
  private final SourceTable table;
  private final Channel channel;
  private final IntList transmitters = new IntList();
  private long steps;
  private int lastToArrive;

  AggregateSimulation(SearchTree rooted, int[] colours, Encodings encodings) {
    this.rooted = rooted;
    int n = colours.length;
    states = new Aggregate[n];
    known = new MessageSet[n];
    schedule = new Alarms(n);
    channel = Channel.ideal(rooted.graph());
    lastToArrive = rooted.root();
    // Every node counts as a source, with a blank message if need be. Position v stands for node
    // v's.
    table =
        new SourceTable(
            IntStream.range(0, n).mapToObj(node -> new SourceMessage(node, "")).toList());
    for (int node : rooted.order()) {
      known[node] = table.pack(List.of(new SourceMessage(node, "")));
      if (node != rooted.root()) {
        states[node] = new Aggregate(encodings, colours[node], rooted.depth()[node]);
        schedule.set(node, states[node].nextStep(0));
      }
    }
    long transmissions = 0;
    // After the last arrival each node carries on until the "finish" wave reaches it, and may need
    // new encodings.
    while (schedule.nextRound() != Action.NEVER) {
      transmissions += play(schedule.nextRound());
      if (transmissions > MAX_TRANSMISSIONS
          || (encodings instanceof CodebookWriter codebook
              && codebook.entryCount() > MAX_ENCODINGS)) {
        throw new IllegalArgumentException(
            "Aggregate does not finish on this tree within "
                + Text.count(MAX_TRANSMISSIONS, "transmission")
                + " and "
                + Text.count(MAX_ENCODINGS, "encoding")
                + "; use --algorithm gossip");
      }
    }
  }

  /** The step in which the coordinator gets the last message. */
  long steps() {
    return steps;
  }

  int lastToArrive() {
    return lastToArrive;
  }

  private boolean takesPart(int node, long step) {
    return steps == 0 || step < steps + rooted.depth()[node];
  }

  private int play(long step) {
    transmitters.clear();
    schedule.ring(step, node -> takesPart(node, step), transmitters);
    channel.resolve(step, transmitters);
    for (int i = 0; i < transmitters.size(); i++) {
      int child = transmitters.get(i);
      int parent = rooted.parent()[child];
      schedule.set(child, states[child].nextStep(step));
      if (channel.senderTo(parent) == child && takesPart(parent, step)) {
        hear(parent, child, step);
      }
    }
    return transmitters.size();
  }

  private void hear(int parent, int child, long step) {
    MessageSet before = known[parent];
    known[parent] = before.union(known[child]);
    if (parent != rooted.root()) {
      states[parent].hearChild(states[child].encoding());
      schedule.set(parent, states[parent].nextStep(step));
    } else if (known[parent].size() == known.length) {
      steps = step;
      lastToArrive = table.positions(before).nextClearBit(0);
    }
  }
}
