package dev.radiorig.medium.radio;

import dev.radiorig.node.Message;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * A radio on which each listener hears what its board heard. Where that was nothing, the planned
 * links say why: a collision if several neighbours sent, and a loss if one did.
 */
public final class RecordedRadio implements Radio {
  private final Graph graph;
  private final RecordedAir recorded;
  private final IntFunction<Message> messages;
  private final Arrivals arrivals;
  private final int[] lastSender;
  private final IntList reachedOnce = new IntList();
  private final IntList reachedMore = new IntList();

  public RecordedRadio(Graph graph, RecordedAir recorded, IntFunction<Message> messages) {
    this.graph = graph;
    this.recorded = recorded;
    this.messages = messages;
    arrivals = new Arrivals(graph.size());
    lastSender = new int[graph.size()];
  }

  @Override
  public void resolve(long round, IntList transmitters, Channel channel) {
    RecordedAir.Round was = recorded.during(round, transmitters, messages);
    BitSet twinsSending = new BitSet();
    Arrays.stream(transmitters.toArray()).forEach(twinsSending::set);
    BitSet served = new BitSet();
    for (int i = 0; i < was.listeners().length; i++) {
      int listener = was.listeners()[i];
      int sender = was.heardFrom()[i];
      served.set(listener);
      if (sender != Channel.NOBODY && twinsSending.get(sender) && channel.isListening(listener)) {
        channel.deliver(sender, listener);
      }
    }
    for (int sender : was.senders()) {
      for (int i = 0; i < graph.degree(sender); i++) {
        int neighbour = graph.neighbour(sender, i);
        if (!served.get(neighbour)) {
          arrivals.add(neighbour);
          lastSender[neighbour] = sender;
        }
      }
    }
    channel.sort(arrivals, reachedOnce, reachedMore);
    for (int i = 0; i < reachedOnce.size(); i++) {
      channel.loseOnTheAir(lastSender[reachedOnce.get(i)], reachedOnce.get(i));
    }
    for (int i = 0; i < reachedMore.size(); i++) {
      channel.collide(reachedMore.get(i));
    }
  }
}
