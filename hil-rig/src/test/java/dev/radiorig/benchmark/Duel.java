package dev.radiorig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Two sides doing the same work: warmed up, then in turns, compared by their medians. */
final class Duel {
  /**
   * One go. {@code receptions} is a checksum of who heard what when, on which both sides must
   * agree.
   */
  record Lap(long rounds, long nanos, long receptions) {}

  private Duel() {}

  static void run(
      String title, int warmUps, int laps, Callable<Lap> ours, String peerName, Callable<Lap> peer)
      throws Exception {
    List<Double> ourRates = new ArrayList<>();
    List<Double> peerRates = new ArrayList<>();
    for (int lap = -warmUps; lap < laps; lap++) {
      Lap a = ours.call();
      Lap b = peer.call();
      assertThat(a.receptions())
          .as("the receptions of " + title)
          .isNotZero()
          .isEqualTo(b.receptions());
      assertThat(a.rounds()).as("the rounds of " + title).isEqualTo(b.rounds());
      if (lap >= 0) {
        ourRates.add(a.rounds() * 1e9 / a.nanos());
        peerRates.add(b.rounds() * 1e9 / b.nanos());
      }
    }
    double mine = Benchmark.median(ourRates);
    double theirs = Benchmark.median(peerRates);
    Benchmark.report(
        "%s: %,.0f rounds/s, %s %,.0f rounds/s: %.2fx",
        title, mine, peerName, theirs, mine / theirs);
  }
}
