package dev.radiorig.medium.rounds;

/** A histogram of durations in constant memory, exact to two per cent. */
public final class Latencies {
  private static final double STEP = Math.log(1.02);
  private static final int BUCKETS = 1100;

  /** Percentiles of a number of samples. */
  public record Summary(long count, long p50Micros, long p99Micros, long maxMicros) {}

  private final long[] counts = new long[BUCKETS];
  private long total;
  private long maxMicros;

  public void add(long nanos) {
    long micros = Math.max(1, nanos / 1000);
    counts[(int) Math.min(BUCKETS - 1, Math.round(Math.log((double) micros) / STEP))]++;
    maxMicros = Math.max(maxMicros, micros);
    total++;
  }

  public Summary summary() {
    return new Summary(total, percentile(0.50), percentile(0.99), maxMicros);
  }

  private long percentile(double share) {
    int bucket = 0;
    for (long seen = counts[0]; seen < share * total; seen += counts[bucket]) {
      bucket++;
    }
    return Math.min(maxMicros, Math.round(Math.exp(bucket * STEP)));
  }
}
