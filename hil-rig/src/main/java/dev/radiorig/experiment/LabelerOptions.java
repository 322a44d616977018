package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.DELAYS;
import static dev.radiorig.options.RunOptions.OPTION;

import dev.radiorig.options.RunDescription;
import dev.radiorig.support.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The settings that a run has for its labeler: {@code --option KEY=VALUE}, and {@code --delays}.
 */
public final class LabelerOptions {
  private LabelerOptions() {}

  /** Each key's values, in the order in which they were given. */
  public static Map<String, List<String>> allValues(RunDescription run) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (String option : run.all(OPTION)) {
      int equals = option.indexOf('=');
      if (equals < 0) {
        throw new InputException("--option " + option + ": expected KEY=VALUE");
      }
      values
          .computeIfAbsent(option.substring(0, equals), key -> new ArrayList<>())
          .add(option.substring(equals + 1));
    }
    run.find(DELAYS).ifPresent(delays -> values.put("delays", List.of(delays)));
    return values;
  }

  /** Each key's last value. */
  public static Map<String, String> of(RunDescription run, Consumer<String> notices) {
    Map<String, String> last = new LinkedHashMap<>();
    allValues(run)
        .forEach(
            (key, values) -> {
              last.put(key, values.get(values.size() - 1));
              if (Set.copyOf(values).size() > 1) {
                notices.accept(
                    "--option "
                        + key
                        + " is given more than once, and the last counts; 'rig sweep' tries them"
                        + " all");
              }
            });
    return last;
  }

  /** The run with these settings in place of its own. */
  public static RunDescription replace(RunDescription run, Map<String, String> settings) {
    return run.without(DELAYS)
        .with(OPTION, settings.entrySet().stream().map(String::valueOf).toList());
  }
}
