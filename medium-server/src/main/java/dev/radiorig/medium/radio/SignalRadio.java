package dev.radiorig.medium.radio;

import dev.radiorig.support.Hashing;
import java.util.Arrays;

/**
 * A radio with interference, links that fail by chance, and capture. A round costs as much as its
 * transmitters have signals.
 */
public final class SignalRadio implements Radio {

  /** Keeps the radio's chance apart from that of injected losses. */
  private static final long PURPOSE = 1;

  private final Signals signals;
  private final Chance chance;

  /** In milliwatts, by signal; empty without capture. */
  private final double[] powers;

  private final double captureFactor;

  // By listener, for the current round.
  private final int[] count;
  private final int[] linkCount;
  private final int[] linkSender;
  private final int[] strongest;
  private final int[] strongestSender;
  private final double[] otherPower;
  private final IntList reached = new IntList();

  public SignalRadio(Graph graph, Signals signals, long seed) {
    this.signals = signals;
    chance = new Chance(graph, Hashing.combine(seed, PURPOSE));
    // StrictMath gives the same bits on every machine, as digests need.
    powers =
        Arrays.stream(signals.strengthsDbm()).map(dbm -> StrictMath.pow(10, dbm / 10)).toArray();
    captureFactor =
        signals.captureDb() == null ? Double.NaN : StrictMath.pow(10, signals.captureDb() / 10);
    count = new int[graph.size()];
    linkCount = new int[graph.size()];
    linkSender = new int[graph.size()];
    strongest = new int[graph.size()];
    strongestSender = new int[graph.size()];
    otherPower = new double[graph.size()];
  }

  @Override
  public void resolve(long round, IntList transmitters, Channel channel) {
    IntList unsent = new IntList();
    for (int i = 0; i < transmitters.size(); i++) {
      int sender = transmitters.get(i);
      if (signals.sendRatio() < 1 && chance.of(round, sender, sender) >= signals.sendRatio()) {
        unsent.add(sender);
      } else {
        radiate(sender, channel);
      }
    }
    for (int i = 0; i < unsent.size(); i++) {
      noteUnsent(unsent.get(i), channel);
    }
    for (int i = 0; i < reached.size(); i++) {
      int listener = reached.get(i);
      receive(round, listener, channel);
      count[listener] = 0;
      linkCount[listener] = 0;
    }
    reached.clear();
  }

  private void radiate(int sender, Channel channel) {
    int[] listeners = signals.listeners();
    double[] ratios = signals.ratios();
    for (int signal = signals.starts()[sender], end = signals.starts()[sender + 1];
        signal < end;
        signal++) {
      int listener = listeners[signal];
      if (!channel.reaches(sender, listener)) {
        continue;
      }
      if (ratios[signal] != Signals.INTERFERES) {
        linkCount[listener]++;
        linkSender[listener] = sender;
      }
      if (count[listener]++ == 0) {
        reached.add(listener);
        strongest[listener] = signal;
        strongestSender[listener] = sender;
        otherPower[listener] = 0;
      } else if (powers.length > 0) {
        weigh(signal, sender, listener);
      }
    }
  }

  private void weigh(int signal, int sender, int listener) {
    double before = powers[strongest[listener]];
    otherPower[listener] += Math.min(before, powers[signal]);
    if (powers[signal] > before) {
      strongest[listener] = signal;
      strongestSender[listener] = sender;
    }
  }

  private void receive(long round, int listener, Channel channel) {
    int signal = strongest[listener];
    int sender = strongestSender[listener];
    double ratio = signals.ratios()[signal];
    boolean standsOut =
        count[listener] == 1
            || (powers.length > 0 && powers[signal] >= captureFactor * otherPower[listener]);
    if (standsOut && ratio != Signals.INTERFERES) {
      if (ratio >= 1 || chance.of(round, sender, listener) < ratio) {
        channel.deliver(sender, listener);
      } else {
        channel.miss(sender, listener, Channel.Cause.WEAK_LINK);
        channel.disturb(listener);
      }
    } else if (linkCount[listener] > 1) {
      channel.collide(listener);
    } else {
      if (linkCount[listener] == 1) {
        channel.miss(linkSender[listener], listener, Channel.Cause.INTERFERENCE);
      }
      channel.disturb(listener);
    }
  }

  /** A transmission that reached nobody is missed by the neighbours that nothing else reached. */
  private void noteUnsent(int sender, Channel channel) {
    for (int signal = signals.starts()[sender]; signal < signals.starts()[sender + 1]; signal++) {
      int listener = signals.listeners()[signal];
      if (signals.ratios()[signal] != Signals.INTERFERES
          && count[listener] == 0
          && channel.isListening(listener)) {
        channel.miss(sender, listener, Channel.Cause.WEAK_LINK);
      }
    }
  }
}
