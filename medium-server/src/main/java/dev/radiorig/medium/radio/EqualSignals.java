package dev.radiorig.medium.radio;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Constructive interference: of the equal messages that reach a listener, one signal stands for
 * all. That is the one with the best link, then the strongest, and then the one whose sender's name
 * comes first.
 */
final class EqualSignals {
  private static final int NONE = -1;

  /** Takes a sender with one of its signals. */
  interface SignalVisitor {
    void visit(int sender, int signal);
  }

  private final Graph graph;
  private final Signals signals;
  private final int[] bestSignal;
  private final int[] bestSender;
  private final IntList reached = new IntList();

  EqualSignals(Graph graph, Signals signals) {
    this.graph = graph;
    this.signals = signals;
    bestSignal = new int[graph.size()];
    bestSender = new int[graph.size()];
    Arrays.fill(bestSignal, NONE);
  }

  /** Visits the signals of these senders that remain. */
  void merge(IntList senders, OnAir air, Channel channel, SignalVisitor visitor) {
    Map<Object, IntList> byContent = new LinkedHashMap<>();
    for (int i = 0; i < senders.size(); i++) {
      byContent
          .computeIfAbsent(air.content(senders.get(i)), fresh -> new IntList())
          .add(senders.get(i));
    }
    for (IntList alike : byContent.values()) {
      for (int i = 0; i < alike.size(); i++) {
        offer(alike.get(i), channel);
      }
      while (!reached.isEmpty()) {
        int listener = reached.removeLast();
        visitor.visit(bestSender[listener], bestSignal[listener]);
        bestSignal[listener] = NONE;
      }
    }
  }

  private void offer(int sender, Channel channel) {
    for (int signal = signals.starts()[sender]; signal < signals.starts()[sender + 1]; signal++) {
      int listener = signals.listeners()[signal];
      if (!channel.carries(sender, listener)) {
        continue;
      }
      if (bestSignal[listener] == NONE) {
        reached.add(listener);
      } else if (!beats(sender, signal, listener, channel)) {
        continue;
      }
      bestSignal[listener] = signal;
      bestSender[listener] = sender;
    }
  }

  private boolean beats(int sender, int signal, int listener, Channel channel) {
    int best = bestSignal[listener];
    int order =
        Double.compare(
            quality(sender, signal, channel), quality(bestSender[listener], best, channel));
    if (order == 0 && signals.strengthsDbm().length > 0) {
      order = Double.compare(signals.strengthsDbm()[signal], signals.strengthsDbm()[best]);
    }
    return order == 0
        ? graph.name(sender).compareTo(graph.name(bestSender[listener])) < 0
        : order > 0;
  }

  private double quality(int sender, int signal, Channel channel) {
    double ratio = signals.ratios()[signal];
    return ratio == Signals.INTERFERES
        ? ratio
        : ratio * channel.spares(sender, signals.listeners()[signal]);
  }
}
