package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.PLUGIN;
import static dev.radiorig.options.RunOptions.SOURCES;

import dev.radiorig.options.RunOption;
import dev.radiorig.options.RunOptions;
import dev.radiorig.options.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Puts {@link RunOptions} on a command line, and reads what was typed for them. */
final class RunOptionSpecs {
  static final String TOPOLOGY_HELP =
      "A file, - for standard input, or one of path:N, cycle:N, star:N, complete:N, grid:WxH, tn:X,"
          + " tree:N[,SEED] and disk:N,MEAN_DEGREE[,SEED].";

  private RunOptionSpecs() {}

  /** The options of a command that labels a network, and then some more. */
  static List<RunOption<?>> forLabeling(RunOption<?>... more) {
    Set<RunOption.Topic> topics =
        Set.of(
            RunOption.Topic.LABELING,
            RunOption.Topic.RADIO,
            RunOption.Topic.PACKETS,
            RunOption.Topic.FILES);
    return RunOptions.all().stream()
        .filter(
            option ->
                topics.contains(option.topic())
                    || option == PLUGIN
                    || List.of(more).contains(option))
        .toList();
  }

  /** With {@code sweeping}, the options that a sweep can vary take several values. */
  static void add(CommandSpec command, List<RunOption<?>> options, boolean sweeping) {
    for (RunOption<?> option : options) {
      boolean swept = sweeping && option.isSwept();
      ValueType.Form form = option.type().form();
      OptionSpec.Builder spec =
          OptionSpec.builder(
                  swept && option == ALGORITHM
                      ? new String[] {"--algorithms", option.name()}
                      : new String[] {option.name()})
              // In the help, what describes the run comes before the command's own options.
              .order(options.indexOf(option) - options.size() - 1)
              .description(
                  option.help().replace("%", "%%") + (swept ? " Commas part several." : ""));
      if (form == ValueType.Form.FLAG) {
        spec.type(boolean.class);
      } else {
        spec.paramLabel(option.valueLabel())
            .type(
                swept || (form != ValueType.Form.SINGLE && option != SOURCES)
                    ? String[].class
                    : String.class);
      }
      if (!option.type().choices().isEmpty()) {
        spec.completionCandidates(option.type().choices());
      }
      command.addOption(spec.build());
    }
  }

  /** The texts of each of these options that was given. */
  static Map<RunOption<?>, List<String>> typed(CommandSpec command, List<RunOption<?>> options) {
    Map<RunOption<?>, List<String>> typed = new LinkedHashMap<>();
    for (RunOption<?> option : options) {
      OptionSpec given = command.commandLine().getParseResult().matchedOption(option.name());
      if (given != null) {
        Object value = given.getValue();
        typed.put(
            option, value instanceof String[] texts ? List.of(texts) : List.of(value.toString()));
      }
    }
    return typed;
  }
}
