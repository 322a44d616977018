package dev.radiorig.algorithm.gossippaper;

import dev.radiorig.algorithm.Primes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a {@link Codebook} while the labeler simulates Aggregate: each new encoding gets the next
 * unused prime.
 */
public final class CodebookWriter extends SymbolicEncodings {
  private final Map<List<Long>, Long> entries = new HashMap<>();
  private long lastPrime = 1;

  public CodebookWriter() {
    super(new ArrayList<>(List.of(0L)));
  }

  @Override
  public long encode(long colour, long depth, List<Long> children) {
    return entries.computeIfAbsent(
        key(colour, depth, children),
        key -> {
          long position = table.size();
          lastPrime = Primes.after(lastPrime);
          table.add(lastPrime);
          table.addAll(key);
          return position;
        });
  }

  public int entryCount() {
    return entries.size();
  }

  /** The finished table, to be flashed as advice. */
  public List<Long> toAdvice() {
    List<Long> advice = new ArrayList<>(table);
    advice.set(0, (long) entries.size());
    entries.entrySet().stream()
        .sorted((a, b) -> compare(a.getValue(), b.getKey()))
        .forEach(entry -> advice.add(entry.getValue()));
    return List.copyOf(advice);
  }
}
