package dev.radiorig.options;

import static java.util.stream.Collectors.joining;

import dev.radiorig.support.Durations;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.support.TypedNumbers;
import dev.radiorig.support.Units;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** How an option's value is read from what a user typed, and written back. */
public final class ValueType<T> {
  /** How the command line takes a value. */
  public enum Form {
    /** The option stands alone. */
    FLAG,
    SINGLE,
    /** Commas part the items. */
    LIST,
    /** The option is given once for each item. */
    REPEATED
  }

  static final ValueType<String> TEXT = single(text -> text, text -> text);
  static final ValueType<String> NAMES =
      new ValueType<>(Form.LIST, texts -> String.join(",", texts), List::of, List.of());
  static final ValueType<List<String>> TEXTS =
      new ValueType<>(Form.REPEATED, List::copyOf, texts -> texts, List.of());
  static final ValueType<Boolean> FLAG =
      new ValueType<>(
          Form.FLAG,
          texts -> TypedNumbers.truth(last(texts)),
          on -> List.of(on.toString()),
          List.of());
  static final ValueType<List<Long>> WHOLE_NUMBERS =
      new ValueType<>(
          Form.LIST,
          texts ->
              texts.stream()
                  .flatMap(text -> Arrays.stream(text.split(",", -1)))
                  .map(TypedNumbers::whole)
                  .toList(),
          numbers -> List.of(numbers.stream().map(String::valueOf).collect(joining(","))),
          List.of());
  static final ValueType<Duration> TIME = single(Durations::parse, Durations::toTyped);
  static final ValueType<Double> SHARE = number(TypedNumbers::share, share -> share > 0, "above 0");
  static final ValueType<Double> POSITIVE = number(value -> value > 0, "above 0");
  static final ValueType<Double> NOT_NEGATIVE = number(value -> value >= 0, "0 or more");

  private final Form form;
  private final Function<List<String>, T> reader;
  private final Function<T, List<String>> writer;
  private final List<String> choices;

  private ValueType(
      Form form,
      Function<List<String>, T> reader,
      Function<T, List<String>> writer,
      List<String> choices) {
    this.form = form;
    this.reader = reader;
    this.writer = writer;
    this.choices = choices;
  }

  private static <T> ValueType<T> single(Function<String, T> reader, Function<T, String> writer) {
    return new ValueType<>(
        Form.SINGLE,
        texts -> reader.apply(last(texts)),
        value -> List.of(writer.apply(value)),
        List.of());
  }

  static ValueType<String> oneOf(String... choices) {
    List<String> known = List.of(choices);
    return new ValueType<>(
        Form.SINGLE,
        texts -> {
          String choice = last(texts).toLowerCase(Locale.ROOT);
          return require(
              known.contains(choice),
              choice,
              String.join(", ", known.subList(0, known.size() - 1)) + " or " + last(known),
              last(texts));
        },
        List::of,
        known);
  }

  /** A number that passes a test, which {@code bounds} puts into words. */
  static ValueType<Double> number(DoublePredicate allowed, String bounds) {
    return number(TypedNumbers::decimal, allowed, bounds);
  }

  private static ValueType<Double> number(
      ToDoubleFunction<String> parser, DoublePredicate allowed, String bounds) {
    return single(
        text -> {
          double value = parser.applyAsDouble(text);
          return require(allowed.test(value), value, bounds, text);
        },
        Units::decimal);
  }

  static ValueType<Long> whole(long least, long most) {
    return single(text -> within(text, least, most), String::valueOf);
  }

  static ValueType<Integer> count(int least, int most) {
    return single(text -> (int) within(text, least, most), String::valueOf);
  }

  private static long within(String text, long least, long most) {
    long value = TypedNumbers.whole(text);
    String bounds =
        value < least && most >= Integer.MAX_VALUE
            ? "at least " + Text.number(least)
            : "from " + Text.number(least) + " to " + Text.number(most);
    return require(value >= least && value <= most, value, bounds, text);
  }

  private static <T> T require(boolean allowed, T value, String expected, String typed) {
    if (!allowed) {
      throw new InputException("must be " + expected + ", not '" + Text.excerpt(typed, 40) + "'");
    }
    return value;
  }

  private static String last(List<String> texts) {
    return texts.get(texts.size() - 1);
  }

  public Form form() {
    return form;
  }

  /** The only words that it takes; empty if it takes others too. */
  public List<String> choices() {
    return choices;
  }

  /** Reads one text or more. The message of a refusal follows the option's name. */
  T read(List<String> texts) {
    return reader.apply(texts);
  }

  List<String> write(T value) {
    return writer.apply(value);
  }
}
