package dev.radiorig.options;

import static java.util.stream.Collectors.joining;

import dev.radiorig.support.InputException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One option of a run. {@link RunOptions} declares them all. */
public final class RunOption<T> {
  /** What an option is about. Commands take their options by topic. */
  public enum Topic {
    /** The algorithm, the sources, and what else shapes the labels. */
    LABELING,
    /** Labels that were computed earlier. */
    STORED_LABELS,
    RADIO,
    PACKETS,
    GOAL,
    /** What happens to the network once it is labeled, and the seed. */
    FAULTS,
    /** How the topology and other files are read. */
    FILES,
    /** Users' own algorithms. */
    CODE
  }

  /** How an option differs from most. */
  enum Trait {
    /** A sweep's command line takes several values, with commas between them. */
    SWEPT,
    /** Its value may look like an option, so an equals sign joins the two. */
    JOINED
  }

  private final Topic topic;
  private final String name;
  private final String valueLabel;
  private final ValueType<T> type;
  private final String help;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private @Nullable T byDefault;

  /** The {@code usage} is the name and what stands for the value, as in "--capture DB". */
  RunOption(Topic topic, String usage, ValueType<T> type, String help) {
    int space = (usage + " ").indexOf(' ');
    this.topic = topic;
    this.name = usage.substring(0, space);
    this.valueLabel = usage.substring(space).strip();
    this.type = type;
    this.help = help;
  }

  RunOption<T> byDefault(T value) {
    byDefault = value;
    return this;
  }

  RunOption<T> with(Trait trait) {
    traits.add(trait);
    return this;
  }

  public Topic topic() {
    return topic;
  }

  /** As on the command line: {@code --message-bytes}. */
  public String name() {
    return name;
  }

  /** As in plans and run folders: {@code messageBytes}. */
  public String key() {
    String[] words = name.substring(2).split("-", -1);
    return words[0]
        + Arrays.stream(words)
            .skip(1)
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(joining());
  }

  public String valueLabel() {
    return valueLabel;
  }

  public ValueType<T> type() {
    return type;
  }

  public String help() {
    return help;
  }

  public boolean isSwept() {
    return traits.contains(Trait.SWEPT);
  }

  @Nullable T defaultValue() {
    return byDefault;
  }

  /** The value of one typed text or more. */
  public T read(List<String> texts) {
    try {
      return type.read(texts);
    } catch (InputException refusal) {
      String why = String.valueOf(refusal.getMessage());
      throw new InputException(name + (why.startsWith("must ") ? " " : ": ") + why, refusal);
    }
  }

  /** The words of a command line that give it a value. */
  List<String> words(T value) {
    if (type.form() == ValueType.Form.FLAG) {
      return List.of(name);
    }
    return type.write(value).stream()
        .flatMap(
            text ->
                traits.contains(Trait.JOINED) || text.startsWith("--")
                    ? Stream.of(name + "=" + text)
                    : Stream.of(name, text))
        .toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
