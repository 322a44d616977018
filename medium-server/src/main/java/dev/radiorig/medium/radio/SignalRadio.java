package dev.radiorig.medium.radio;

import dev.radiorig.support.Hashing;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A radio with interference, links that fail by chance, capture, and constructive interference. A
 * round costs as much as its transmitters have signals.
 */
public final class SignalRadio implements Radio {

  /** Keeps the radio's chance apart from that of injected losses. */
  private static final long PURPOSE = 1;

  private final Signals signals;
  private final Chance chance;
  private final OnAir air;
  private final @Nullable EqualSignals equalSignals;

  /** In milliwatts, by signal; empty without capture. */
  private final double[] powers;

  private final double captureFactor;

  private final Arrivals arrivals;

  /** Only the signals that come over a link, and so could be heard. */
  private final Arrivals overLinks;

  // By listener, for the current round. The last two are empty without capture.
  private final long[] lastOverLink;
  private final int[] lastInterferer;
  private final long[] strongest;

  /** That of the strongest signal, and that of all others, side by side. */
  private final double[] received;

  private final IntList sent = new IntList();
  private final IntList unsent = new IntList();
  private final IntList reachedOnce = new IntList();
  private final IntList reachedMore = new IntList();

  public SignalRadio(Graph graph, Signals signals, long seed) {
    this(graph, signals, seed, OnAir.SINGLE_PACKETS, false);
  }

  /** With {@code constructive}, equal messages that reach a listener count as one signal. */
  public SignalRadio(Graph graph, Signals signals, long seed, OnAir air, boolean constructive) {
    this.signals = signals;
    this.air = air;
    equalSignals = constructive ? new EqualSignals(graph, signals) : null;
    chance = new Chance(graph, Hashing.combine(seed, PURPOSE));
    // StrictMath gives the same bits on every machine, as digests need.
    powers =
        Arrays.stream(signals.strengthsDbm()).map(dbm -> StrictMath.pow(10, dbm / 10)).toArray();
    captureFactor =
        signals.captureDb() == null ? Double.NaN : StrictMath.pow(10, signals.captureDb() / 10);
    arrivals = new Arrivals(graph.size());
    overLinks = new Arrivals(graph.size());
    lastOverLink = new long[graph.size()];
    lastInterferer = new int[graph.size()];
    strongest = new long[powers.length == 0 ? 0 : graph.size()];
    received = new double[2 * strongest.length];
  }

  @Override
  public void resolve(long round, IntList transmitters, Channel channel) {
    sent.clear();
    unsent.clear();
    for (int i = 0; i < transmitters.size(); i++) {
      int sender = transmitters.get(i);
      if (signals.sendRatio() < 1
          && chance.of(round, sender, sender) >= air.survival(sender, signals.sendRatio())) {
        unsent.add(sender);
      } else if (equalSignals == null) {
        radiate(sender, channel);
      } else {
        sent.add(sender);
      }
    }
    if (equalSignals != null) {
      equalSignals.merge(sent, air, channel, this::arrive);
    }
    for (int i = 0; i < unsent.size(); i++) {
      noteUnsent(unsent.get(i), channel);
    }
    channel.sort(arrivals, reachedOnce, reachedMore);
    for (int i = 0; i < reachedOnce.size(); i++) {
      int listener = reachedOnce.get(i);
      if (overLinks.contains(listener)) {
        decode(round, lastOverLink[listener], listener, channel);
      } else {
        channel.disturb(listener);
      }
    }
    for (int i = 0; i < reachedMore.size(); i++) {
      receiveSeveral(round, reachedMore.get(i), channel);
    }
    overLinks.clear();
  }

  private void radiate(int sender, Channel channel) {
    int[] listeners = signals.listeners();
    for (int signal = signals.starts()[sender], end = signals.starts()[sender + 1];
        signal < end;
        signal++) {
      if (channel.carries(sender, listeners[signal])) {
        arrive(sender, signal);
      }
    }
  }

  private void arrive(int sender, int signal) {
    int node = signals.listeners()[signal];
    if (powers.length > 0) {
      weigh(sender, signal, node);
    }
    arrivals.add(node);
    if (signals.ratios()[signal] != Signals.INTERFERES) {
      overLinks.add(node);
      lastOverLink[node] = arrival(sender, signal);
    } else {
      lastInterferer[node] = sender;
    }
  }

  private void weigh(int sender, int signal, int node) {
    boolean first = !arrivals.contains(node);
    double before = first ? 0 : received[2 * node];
    received[2 * node + 1] = first ? 0 : received[2 * node + 1] + Math.min(before, powers[signal]);
    if (first || powers[signal] > before) {
      received[2 * node] = powers[signal];
      strongest[node] = arrival(sender, signal);
    }
  }

  private void receiveSeveral(long round, int listener, Channel channel) {
    if (!overLinks.contains(listener)) {
      channel.disturb(listener);
    } else if (captures(listener)) {
      decode(round, strongest[listener], listener, channel);
    } else if (overLinks.hasSeveral(listener)) {
      channel.collide(listener);
    } else {
      channel.interfere(senderOf(lastOverLink[listener]), listener, lastInterferer[listener]);
      channel.disturb(listener);
    }
  }

  private boolean captures(int listener) {
    return powers.length > 0
        && received[2 * listener] >= captureFactor * received[2 * listener + 1]
        && ratioOf(strongest[listener]) != Signals.INTERFERES;
  }

  private void decode(long round, long arrival, int listener, Channel channel) {
    int sender = senderOf(arrival);
    double ratio = ratioOf(arrival);
    if (ratio >= 1 || chance.of(round, sender, listener) < air.survival(sender, ratio)) {
      channel.deliver(sender, listener);
    } else {
      channel.fade(sender, listener);
      channel.disturb(listener);
    }
  }

  /** A signal and its sender in one number, so that noting them is one write to memory. */
  private static long arrival(int sender, int signal) {
    return (long) sender << Integer.SIZE | signal;
  }

  private static int senderOf(long arrival) {
    return (int) (arrival >>> Integer.SIZE);
  }

  private double ratioOf(long arrival) {
    return signals.ratios()[(int) arrival];
  }

  /** A transmission that reached nobody is missed by the neighbours that nothing else reached. */
  private void noteUnsent(int sender, Channel channel) {
    for (int signal = signals.starts()[sender]; signal < signals.starts()[sender + 1]; signal++) {
      int listener = signals.listeners()[signal];
      if (signals.ratios()[signal] != Signals.INTERFERES
          && !arrivals.contains(listener)
          && channel.isListening(listener)) {
        channel.fade(sender, listener);
      }
    }
  }
}
