package dev.radiorig.tools.conform.script;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * A number, length or count that grows across the places where C types and buffers end.
 *
 * @param sizes ascending
 * @param promised up to this size the device has declared that it has room
 * @param countable whether every size between two of those can be tried too
 */
public record Boundary(
    List<Long> sizes,
    long promised,
    boolean countable,
    LongFunction<String> description,
    LongFunction<Optional<Rehearsal>> rehearsal) {
  /** "a text of 257 bytes". */
  public String describe(long size) {
    return description.apply(size);
  }

  public Optional<Rehearsal> at(long size) {
    return rehearsal.apply(size);
  }
}
