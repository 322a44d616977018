package dev.radiorig.tools.conform.script;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A number, length or count that grows across the places where C types and buffers end.
 *
 * @param sizes ascending
 * @param promised up to this size the device has declared that it has room
 * @param countable whether every size between two of those can be tried too
 */
public record SizeBoundary(
    List<Long> sizes,
    long promised,
    boolean countable,
    LongFunction<String> description,
    LongFunction<Optional<ModelPlayback>> playback) {
  /** "a text of 257 bytes". */
  public String describe(long size) {
    return description.apply(size);
  }

  public Optional<ModelPlayback> at(long size) {
    return playback.apply(size);
  }

  /** Each power of two and one more, the promise, and the most. */
  public static SizeBoundary ofLengths(
      long most,
      long promised,
      LongFunction<String> description,
      LongFunction<Optional<ModelPlayback>> playback) {
    LongStream aroundPowers =
        IntStream.of(3, 4, 5, 6, 7, 8, 10, 12, 15, 16)
            .boxed()
            .flatMapToLong(bits -> LongStream.of(1L << bits, (1L << bits) + 1));
    return new SizeBoundary(
        LongStream.concat(aroundPowers, LongStream.of(1, promised, most))
            .filter(size -> size >= 1 && size <= most)
            .distinct()
            .sorted()
            .boxed()
            .toList(),
        promised,
        true,
        description,
        playback);
  }
}
