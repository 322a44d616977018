package dev.radiorig.firmware;

import dev.radiorig.support.InputException;
import dev.radiorig.support.SmallFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Supplies the options that the command line leaves out from the file that {@code --config} names:
 * {@code option = value} lines.
 */
final class ConfigFile implements CommandLine.IDefaultValueProvider {
  private final Map<String, String> values = new HashMap<>();

  ConfigFile(Path file, CommandLine.Model.CommandSpec command) {
    List<String> lines = SmallFiles.text(file).lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
        continue;
      }
      String[] setting = lines.get(i).split("\\s*=\\s*", 2);
      if (setting.length != 2 || command.findOption("--" + setting[0]) == null) {
        throw new InputException(
            file + ":" + (i + 1) + ": expected 'option = value', with an option that --help lists");
      }
      values.put("--" + setting[0], setting[1]);
    }
  }

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    return argument instanceof OptionSpec option ? values.get(option.longestName()) : null;
  }
}
