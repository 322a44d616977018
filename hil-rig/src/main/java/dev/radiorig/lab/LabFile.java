package dev.radiorig.lab;

import dev.radiorig.input.Documents;
import dev.radiorig.json.Json;
import dev.radiorig.lab.process.CommandWords;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * lab.yaml. Paths are relative to the file.
 *
 * @param serial ports, or patterns for them, that the rig may open and ask
 * @param devices the devices that nodes may be given; absent means all
 * @param bindings devices by node
 * @param reset by device, a command that restarts it, such as a hub's or a power strip's
 */
public record LabFile(
    @Nullable Integer format,
    @Nullable String broker,
    @Nullable String username,
    @Nullable String passwordFile,
    @Nullable String caFile,
    @Nullable List<String> serial,
    @Nullable Integer baud,
    @Nullable String medium,
    @Nullable String timeout,
    @Nullable List<String> devices,
    @Nullable Map<String, String> bindings,
    @Nullable Map<String, String> reset) {

  public LabFile {
    Documents.requireFormat("the lab file", format);
    if (reset != null) {
      reset.forEach(LabFile::requireCommand);
    }
  }

  /** A file that has only these of its keys. */
  public static LabFile withKeys(Map<String, ?> keys) {
    return Json.MAPPER.convertValue(keys, LabFile.class);
  }

  private static void requireCommand(String device, String command) {
    if (command.isBlank()) {
      throw new InputException("the reset of " + device + ": the command is empty");
    }
    CommandWords.split(command);
  }

  /** Writes a new file; one that exists is left alone. */
  public void create(Path file) {
    try {
      Files.writeString(file, Documents.toYaml(this), StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + Causes.of(e), e);
    }
  }
}
