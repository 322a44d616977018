package dev.radiorig.tools.conform.script;

import dev.radiorig.run.twin.Script;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A change that takes one number of a script beyond so many bits. As a rule it adds a power of two,
 * so that a device which drops the high bits sees the script unchanged, and the model does not.
 *
 * @param subject names the number
 * @param spreads whether all that the node does afterwards works with large numbers
 */
record NumberEdit(String subject, Unit unit, boolean spreads, Change change) {
  /** What grows with the bits. */
  enum Unit {
    NUMBER,
    LABEL,
    LENGTH
  }

  /** Where the integers of C end, signed and unsigned, and where float and double lose digits. */
  static final List<Long> BITS = List.of(7L, 8L, 15L, 16L, 24L, 31L, 32L, 53L);

  static final int MOST_BITS = 53;

  /** Longer than the label of any built-in algorithm can be. */
  private static final int LONGEST_LABEL = 128;

  private static final int LONGEST_KIND = 32;

  interface Change {
    Script apply(Script script, int bits);
  }

  /** One value of all messages of a kind. */
  record Place(String kind, int index) {
    static List<Place> in(Script script) {
      return script.messages().stream()
          .flatMap(
              message ->
                  IntStream.range(0, message.values().size())
                      .mapToObj(index -> new Place(message.kind(), index)))
          .distinct()
          .toList();
    }
  }

  /** With as many of the bits as the model takes in an image. */
  Script apply(Script script, int bits, Predicate<Image> runnable) {
    for (int fewer = bits == MOST_BITS && unit == Unit.LABEL ? LONGEST_LABEL : bits;
        fewer > 0;
        fewer--) {
      Script changed = change.apply(script, fewer);
      if (changed.image().equals(script.image()) || runnable.test(changed.image())) {
        return changed;
      }
    }
    return script;
  }

  /** "the round beyond 16 bits". */
  String describe(long bits) {
    return subject
        + " beyond "
        + (unit == Unit.LENGTH ? Long.toString(Math.min(bits, LONGEST_KIND - 1)) : bits + " bits");
  }

  static NumberEdit value(Place place) {
    return new NumberEdit(
        "value " + (place.index + 1) + " of a heard '" + place.kind + "'",
        Unit.NUMBER,
        false,
        raising(Set.of(place)));
  }

  /** The nodes' clock, which these places carry. */
  static NumberEdit clock(Set<Place> places) {
    return new NumberEdit("the time that messages carry", Unit.NUMBER, true, raising(places));
  }

  private static Change raising(Set<Place> places) {
    return (script, bits) ->
        script.mapMessages(
            message ->
                message.withValues(
                    IntStream.range(0, message.values().size())
                        .mapToObj(
                            index ->
                                message.values().get(index)
                                    + (places.contains(new Place(message.kind(), index))
                                        ? 1L << bits
                                        : 0))
                        .toList()));
  }

  /** Silence before a reception, so long that the rounds cross the boundary just after it. */
  static NumberEdit silenceBefore(long round) {
    return new NumberEdit(
        "the round",
        Unit.NUMBER,
        true,
        (script, bits) -> {
          long delay = Math.max(0, (1L << bits) - 1 - round);
          return script.mapReceptions(
              tick ->
                  tick.round() < round
                      ? tick
                      : new Request.Tick(tick.round() + delay, tick.heard(), tick.noise()));
        });
  }

  /**
   * A one and then zeros, put into the label. With {@code counted}, as many zeros go before the
   * label, as a code needs that gives its own length.
   */
  static NumberEdit label(int position, boolean counted) {
    return new NumberEdit(
        "the label",
        Unit.LABEL,
        false,
        (script, bits) -> {
          String label = script.image().label();
          int more = Math.max(1, (bits + 1 - label.length()) / (counted ? 2 : 1));
          String longer =
              counted
                  ? "0".repeat(more)
                      + label.substring(0, position)
                      + "0".repeat(more)
                      + label.substring(position)
                  : label.substring(0, position)
                      + "1"
                      + "0".repeat(more - 1)
                      + label.substring(position);
          return script.withImage(script.image().withLabel(longer));
        });
  }

  static NumberEdit advice(int index) {
    return new NumberEdit(
        "number " + (index + 1) + " of the advice",
        Unit.NUMBER,
        false,
        (script, bits) ->
            script.withImage(
                withAdvice(
                    script.image(), index, script.image().advice().get(index) + (1L << bits))));
  }

  /** With one number of the advice replaced, or added after the last. */
  static Image withAdvice(Image image, int index, long number) {
    List<Long> advice = new ArrayList<>(image.advice());
    if (index == advice.size()) {
      advice.add(number);
    } else {
      advice.set(index, number);
    }
    return image.withAdvice(advice);
  }

  /** A kind that begins like a known one, and has as many characters as there are bits. */
  static NumberEdit longerKind(String kind) {
    return new NumberEdit(
        "the length of a kind",
        Unit.LENGTH,
        false,
        (script, bits) ->
            script.mapMessages(
                message ->
                    message.kind().equals(kind)
                        ? message.withKind(
                            kind
                                + "x"
                                    .repeat(
                                        Math.max(
                                            0, Math.min(LONGEST_KIND, bits + 1) - kind.length())))
                        : message));
  }

  /** As many further values as there are bits. */
  static NumberEdit moreValues(String kind) {
    return new NumberEdit(
        "the count of a message's values",
        Unit.LENGTH,
        true,
        (script, bits) ->
            script.mapMessages(
                message ->
                    message.kind().equals(kind)
                        ? message.withValues(
                            Stream.concat(
                                    message.values().stream(),
                                    Collections.nCopies(bits, 1L).stream())
                                .toList())
                        : message));
  }
}
