package dev.radiorig.network.builder;

import static java.util.Objects.requireNonNull;

import dev.radiorig.input.HeapEstimate;
import dev.radiorig.input.InputFile;
import dev.radiorig.support.Text;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies {@code --channel}, and without it keeps track of the channels that each pair has. */
final class Channels {
  private static final Pattern NUMBER = Pattern.compile("(?<![-\\d.])\\d{1,9}");
  private static final int PAIR_BYTES = 120;

  private final @Nullable Integer wanted;
  private final HeapEstimate heap;
  private final Map<Integer, Integer> bits = new TreeMap<>();
  private final Map<List<Integer>, BitSet> pairs = new HashMap<>();

  Channels(@Nullable Integer wanted, HeapEstimate heap) {
    this.wanted = wanted;
    this.heap = heap;
  }

  /** Notes a measurement, and says whether it counts. */
  boolean admit(int from, int to, Measurement measurement) {
    if (measurement.channel().isEmpty()) {
      return true;
    }
    List<Integer> named =
        NUMBER
            .matcher(measurement.channel())
            .results()
            .map(found -> Integer.valueOf(found.group()))
            .toList();
    named.forEach(channel -> bits.putIfAbsent(channel, bits.size()));
    if (wanted == null && !named.isEmpty() && !measurement.isBlank()) {
      BitSet known =
          pairs.computeIfAbsent(
              List.of(from, to),
              pair -> {
                heap.add(PAIR_BYTES + bits.size() / 4.0);
                return new BitSet();
              });

      named.forEach(channel -> known.set(requireNonNull(bits.get(channel))));
    }
    return wanted == null || named.isEmpty() || named.contains(wanted);
  }

  void finish(InputFile file, ReadingNotes notes) {
    if (wanted != null && !bits.containsKey(wanted)) {
      throw file.error(
          bits.isEmpty()
              ? "--channel does not apply: the file names no channels"
              : "nothing was measured on channel "
                  + wanted
                  + "; the file has "
                  + Text.some(bits.keySet().stream().map(String::valueOf).toList()));
    }
    if (wanted != null || (bits.size() > 1 && !pairs.isEmpty())) {
      notes.readAs(
          wanted != null ? "channel " + wanted : "the mean of " + bits.size() + " channels");
    }
    notes.count(
        pairs.values().stream().filter(known -> known.cardinality() < bits.size()).count(),
        "directed pair",
        "measured on only some of the " + bits.size() + " channels (--channel N picks one)");
  }
}
