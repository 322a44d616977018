package dev.radiorig.tools.sweep;

import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.OPTION;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import dev.radiorig.experiment.LabelerOptions;
import dev.radiorig.experiment.Scenarios;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.options.RunOptions;
import dev.radiorig.options.ValueType;
import dev.radiorig.support.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run and what varies in it: a command line of {@code rig sweep}, or one entry of a plan. It
 * stands for every combination of its values.
 *
 * @param k numbers of sources, or {@code all}; empty if not given
 * @param seeds how many; a seed picks the sources, the losses and any drawn texts
 * @param texts what was typed for each option. Without any text, the option is turned off
 */
@JsonDeserialize(using = SweepPartReader.class)
public record SweepPart(
    List<String> topologies,
    List<String> k,
    @Nullable Integer seeds,
    Map<RunOption<?>, List<String>> texts) {
  static final String ALL = "all";

  public SweepPart {
    if (seeds != null && seeds < 1) {
      throw new InputException("a sweep needs at least one seed");
    }
    for (String count : k) {
      if (!count.matches("all|[1-9]\\d{0,8}")) {
        throw new InputException("k is a number of sources or 'all', not '" + count + "'");
      }
    }
  }

  /** The values in what a command line has for an option that a sweep can vary. */
  public static List<String> split(RunOption<?> option, List<String> typed) {
    return typed.stream().flatMap(text -> split(option, text).stream()).toList();
  }

  /** A comma parts two values, unless that reading is impossible and it can be a decimal comma. */
  private static List<String> split(RunOption<?> option, String text) {
    List<String> values = List.of(text.split(",", -1));
    boolean isList =
        values.stream().allMatch(value -> !value.matches("0\\d+") && accepts(option, value));
    // "1,024" is left whole for the option to refuse, since nobody means 1 and 24 by it.
    return !isList && (accepts(option, text) || text.matches("\\d+,0\\d+"))
        ? List.of(text)
        : values;
  }

  private static boolean accepts(RunOption<?> option, String text) {
    try {
      check(option, List.of(text));
      return true;
    } catch (InputException refusal) {
      return false;
    }
  }

  /** Refuses texts that are no values of the option. */
  static void check(RunOption<?> option, List<String> texts) {
    for (List<String> value : alternatives(option, texts)) {
      RunDescription.EMPTY.withTyped(option, value).all(LOSS).forEach(Scenarios::loss);
    }
  }

  /** The items of an option such as {@code crash} make one value, and of any other one each. */
  private static List<List<String>> alternatives(RunOption<?> option, List<String> texts) {
    ValueType.Form form = option.type().form();
    boolean together = form == ValueType.Form.LIST || form == ValueType.Form.REPEATED;
    return texts.isEmpty() || (together && !option.isSwept())
        ? List.of(texts)
        : texts.stream().map(List::of).toList();
  }

  /** Takes from the command line each option that it does not have itself. */
  SweepPart overriding(SweepPart commandLine) {
    Map<RunOption<?>, List<String>> merged = new HashMap<>(commandLine.texts);
    merged.putAll(texts);
    List<String> own = texts.getOrDefault(OPTION, List.of());
    if (!own.isEmpty()) {
      Set<String> keys = LabelerOptions.allValues(RunDescription.EMPTY.with(OPTION, own)).keySet();
      merged.put(
          OPTION,
          Stream.concat(
                  commandLine.texts.getOrDefault(OPTION, List.of()).stream()
                      .filter(setting -> !keys.contains(setting.split("=", 2)[0])),
                  own.stream())
              .toList());
    }
    return new SweepPart(
        topologies,
        k.isEmpty() ? commandLine.k : k,
        seeds == null ? commandLine.seeds : seeds,
        merged);
  }

  /** The run with every combination of the values that this part has on some topics. */
  List<RunDescription> vary(RunDescription run, RunOption.Topic... topics) {
    List<RunDescription> runs = List.of(run);
    for (RunOption<?> option : RunOptions.about(topics)) {
      List<String> given = texts.get(option);
      if (given != null) {
        runs =
            runs.stream()
                .flatMap(
                    shorter ->
                        alternatives(option, given).stream()
                            .map(value -> shorter.withTyped(option, value)))
                .toList();
      }
    }
    return runs;
  }
}
