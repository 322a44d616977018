package dev.radiorig.options;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.options.RunOption.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A topology and a choice of {@link RunOptions}: all that a user says about a run, apart from where
 * it is staged. The command line, plans, the Java API and replay all fill this one value. It is
 * immutable, and names files without holding them.
 *
 * <p>An option that has its default value counts as not given.
 */
public final class RunDescription {
  public static final RunDescription EMPTY = on("");

  private final String topology;
  private final Map<RunOption<?>, Object> values;

  private RunDescription(String topology, Map<RunOption<?>, Object> values) {
    this.topology = topology;
    this.values = values;
  }

  /** A file or a generator, without any option. */
  public static RunDescription on(String topology) {
    return new RunDescription(topology, Map.of());
  }

  public String topology() {
    return topology;
  }

  public RunDescription withTopology(String other) {
    return new RunDescription(other, values);
  }

  @SuppressWarnings("unchecked") // Only withTyped puts values in, and those are the option's own.
  public <T> @Nullable T get(RunOption<T> option) {
    return values.containsKey(option) ? (T) values.get(option) : option.defaultValue();
  }

  public <T> Optional<T> find(RunOption<T> option) {
    return Optional.ofNullable(get(option));
  }

  /** The value of an option that has a default, or is known to be given. */
  public <T> T require(RunOption<T> option) {
    return requireNonNull(get(option));
  }

  /** The items of a repeatable option. */
  public List<String> all(RunOption<List<String>> option) {
    return find(option).orElse(List.of());
  }

  public boolean has(RunOption<?> option) {
    return values.containsKey(option);
  }

  public boolean hasOptions() {
    return !values.isEmpty();
  }

  /** Sets an option, or with null takes it away. A value that it cannot have is refused. */
  public <T> RunDescription with(RunOption<T> option, @Nullable T value) {
    return withTyped(option, value == null ? List.of() : option.type().write(value));
  }

  /** Sets an option to what a user typed, or without any text takes it away. */
  public RunDescription withTyped(RunOption<?> option, List<String> texts) {
    Map<RunOption<?>, Object> changed = new HashMap<>(values);
    Object value = texts.isEmpty() ? null : option.read(texts);
    if (value == null || value.equals(option.defaultValue())) {
      changed.remove(option);
    } else {
      changed.put(option, value);
    }
    return new RunDescription(topology, changed);
  }

  /** Gives a repeatable option one more item. */
  public RunDescription plus(RunOption<List<String>> option, String item) {
    return with(option, Stream.concat(all(option).stream(), Stream.of(item)).toList());
  }

  public RunDescription without(RunOption<?>... options) {
    List<RunOption<?>> unwanted = List.of(options);
    return keeping(topology, option -> !unwanted.contains(option));
  }

  /** The options of some topics alone, without the topology. */
  public RunDescription only(Topic... topics) {
    List<Topic> wanted = List.of(topics);
    return keeping("", option -> wanted.contains(option.topic()));
  }

  private RunDescription keeping(String keptTopology, Predicate<RunOption<?>> wanted) {
    Map<RunOption<?>, Object> kept = new HashMap<>(values);
    kept.keySet().removeIf(wanted.negate());
    return new RunDescription(keptTopology, kept);
  }

  /** Takes each option that the other gives from there, and the rest from here. */
  public RunDescription overriddenBy(RunDescription other) {
    Map<RunOption<?>, Object> merged = new HashMap<>(values);
    merged.putAll(other.values);
    return new RunDescription(topology, merged);
  }

  /** The options as words of a command line. */
  public List<String> words() {
    return given().flatMap(option -> wordsOf(option).stream()).toList();
  }

  private <T> List<String> wordsOf(RunOption<T> option) {
    return option.words(require(option));
  }

  /** The options as one text, for people; null if there are none. */
  public @Nullable String text() {
    return hasOptions() ? String.join(" ", words()) : null;
  }

  /** Reads {@link #text} again, for options whose values have no spaces. */
  public static RunDescription ofText(String text) {
    RunDescription read = EMPTY;
    for (String given : text.split(" (?=--)", -1)) {
      String[] parts = given.split("[ =]", 2);
      for (RunOption<?> option : RunOptions.all()) {
        if (option.name().equals(parts[0])) {
          read = read.withTyped(option, List.of(parts.length > 1 ? parts[1] : "true"));
        }
      }
    }
    return read;
  }

  /** The words of the command that carries the run out, from {@code rig} on. */
  public List<String> command() {
    return Stream.concat(Stream.of("rig", "run", topology), words().stream()).toList();
  }

  private Stream<RunOption<?>> given() {
    return RunOptions.all().stream().filter(values::containsKey);
  }

  /** In a run folder the options stand by their keys, without the topology. */
  @JsonValue
  Map<String, Object> toKeys() {
    Map<String, Object> keys = new LinkedHashMap<>();
    given().forEach(option -> keys.put(option.key(), jsonOf(option)));
    return keys;
  }

  private <T> Object jsonOf(RunOption<T> option) {
    T value = require(option);
    return value instanceof Duration ? option.type().write(value).get(0) : value;
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static RunDescription ofKeys(Map<String, JsonNode> keys) {
    RunDescription read = EMPTY;
    for (Map.Entry<String, JsonNode> key : keys.entrySet()) {
      JsonNode value = key.getValue();
      read =
          read.withTyped(
              RunOptions.withKey(key.getKey()),
              (value.isArray() ? value.valueStream() : Stream.of(value))
                  .filter(item -> !item.isNull())
                  .map(JsonNode::asText)
                  .toList());
    }
    return read;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RunDescription run
        && topology.equals(run.topology)
        && values.equals(run.values);
  }

  @Override
  public int hashCode() {
    return 31 * topology.hashCode() + values.hashCode();
  }

  @Override
  public String toString() {
    return String.join(" ", command());
  }
}
