package dev.radiorig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long this machine takes for a read that it cannot foresee, by the size of the data. */
final class MemoryLatency {
  private static final int INTS_PER_LINE = 16;
  private static final int READS = 5_000_000;

  private MemoryLatency() {}

  static void run() {
    for (int mebibytes : new int[] {1, 2, 4, 32}) {
      int[] next = oneCycle(mebibytes << 14);
      List<Double> laps = Stream.generate(() -> nanosPerRead(next)).limit(5).toList();
      Benchmark.report("a random read within %d MiB: %.0f ns", mebibytes, Benchmark.median(laps));
    }
  }

  /** Each cache line names the next, in a random order that passes through all of them. */
  private static int[] oneCycle(int lines) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, lines).boxed().toList());
    Collections.shuffle(order, new Random(1));
    int[] next = new int[lines * INTS_PER_LINE];
    for (int i = 0; i < lines; i++) {
      next[order.get(i) * INTS_PER_LINE] = order.get((i + 1) % lines) * INTS_PER_LINE;
    }
    return next;
  }

  private static double nanosPerRead(int[] next) {
    int place = 0;
    long start = System.nanoTime();
    for (int read = 0; read < READS; read++) {
      place = next[place];
    }
    double nanos = System.nanoTime() - start;
    // Unless the result is used, the compiler drops the loop.
    assertThat(place % INTS_PER_LINE).isZero();
    return nanos / READS;
  }
}
