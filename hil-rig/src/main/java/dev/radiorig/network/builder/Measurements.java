package dev.radiorig.network.builder;

import dev.radiorig.input.HeapEstimate;
import dev.radiorig.input.InputFile;
import dev.radiorig.input.Limits;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.network.MeasuredPairs;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Averages the delivery ratios and signal strengths of each direction of each pair, and holds them
 * against {@code --min-pdr} and {@code --min-rssi}. Numbers that make no sense are an error where
 * they decide the links; elsewhere they are not kept.
 */
final class Measurements {
  private static final double ROUNDING = 1e-9;
  private static final int PAIR_BYTES = 160;

  /** A mean for each pair. */
  private static final class Means {
    private double[] sums = new double[16];
    private int[] counts = new int[16];

    void add(int pair, double value) {
      if (pair == sums.length) {
        sums = Arrays.copyOf(sums, pair + pair / 2);
        counts = Arrays.copyOf(counts, sums.length);
      }
      if (!Double.isNaN(value)) {
        sums[pair] += value;
        counts[pair]++;
      }
    }

    /** NaN where nothing was added, and everywhere for a unit of NaN. */
    double[] toArray(int pairs, double unit) {
      return IntStream.range(0, pairs)
          .mapToDouble(pair -> sums[pair] / counts[pair] / unit)
          .toArray();
    }
  }

  private final InputFile file;
  private final ReadOptions options;
  private final HeapEstimate heap;
  private final ReadingNotes notes;
  private final HashIndex index = new HashIndex();
  private final IntList ends = new IntList();
  private final Means ratios = new Means();
  private final Means strengths = new Means();
  private final RatioScale ratioScale;
  private final StrengthScale strengthScale;

  Measurements(InputFile file, ReadOptions options, HeapEstimate heap, ReadingNotes notes) {
    this.file = file;
    this.options = options;
    this.heap = heap;
    this.notes = notes;
    ratioScale = new RatioScale(file);
    strengthScale = new StrengthScale(file);
  }

  void add(int from, int to, Measurement measurement, long line) {
    if (measurement.isBlank()) {
      notes.count(options.hasThreshold() ? 1 : 0, "link", "without a measurement left out");
      return;
    }
    long hash = Hashing.combine(Hashing.combine(0, from), to);
    int pair =
        index.find(hash, known -> ends.get(2 * known) == from && ends.get(2 * known + 1) == to);
    if (pair < 0) {
      Limits.checkSize(file.name(), 0, ends.size() / 4.0);
      heap.add(PAIR_BYTES);
      pair = index.add(hash);
      ends.add(from);
      ends.add(to);
    }
    ratios.add(pair, ratioScale.parse(measurement.ratio(), line));
    strengths.add(pair, strengthScale.parse(measurement.strength(), line));
  }

  /** The means. If there are thresholds, each direction that reaches them is visited. */
  MeasuredPairs average(Graph.EdgeVisitor<RuntimeException> strongEnough) {
    Double minPdr = options.minPdr();
    Double minRssi = options.minRssiDbm();
    double[] ratio =
        means(ratios, ratioScale.isPercent() ? 100 : 1, ratioScale.problem(), minPdr != null);
    double[] strength = means(strengths, 1, strengthScale.problem(), minRssi != null);
    if (minPdr != null && Arrays.stream(ratio).allMatch(Double::isNaN)) {
      throw file.error("--min-pdr does not apply: the file holds no delivery ratios");
    }
    if (minRssi != null && Arrays.stream(strength).allMatch(Double::isNaN)) {
      throw file.error("--min-rssi does not apply: the file holds no signal strengths");
    }
    MeasuredPairs pairs = MeasuredPairs.of(ends.toArray(), ratio, strength);
    if (options.hasThreshold()) {
      IntStream.range(0, pairs.size())
          .filter(
              pair ->
                  reaches(pairs.deliveryRatio(pair), minPdr)
                      && reaches(pairs.strengthDbm(pair), minRssi))
          .forEach(pair -> strongEnough.visit(pairs.from(pair), pairs.to(pair)));
      remarkOn(pairs);
    }
    return pairs;
  }

  private double[] means(
      Means values, double unit, Optional<InputException> problem, boolean decidesLinks) {
    if (decidesLinks && problem.isPresent()) {
      throw problem.get();
    }
    return values.toArray(ends.size() / 2, problem.isPresent() ? Double.NaN : unit);
  }

  private static boolean reaches(double value, @Nullable Double threshold) {
    return threshold == null || value >= threshold - ROUNDING;
  }

  private void remarkOn(MeasuredPairs pairs) {
    if (options.minPdr() != null && ratioScale.isPercent()) {
      notes.remark("the ratios are taken for percentages");
    }
    if (options.oneWay() == null
        && IntStream.range(0, pairs.size())
            .allMatch(pair -> pairs.indexOf(pairs.to(pair), pairs.from(pair)) < 0)) {
      notes.remark("no pair is measured in both directions; --one-way keep lets one direction do");
    }
  }
}
