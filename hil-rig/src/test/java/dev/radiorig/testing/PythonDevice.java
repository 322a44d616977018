package dev.radiorig.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.lab.process.CommandWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The manual's device in Python, as a program, with changes to its source if a test wants them. */
public final class PythonDevice {
  private PythonDevice() {}

  /**
   * The command that runs it. The {@code edits} are pairs of a text and what replaces it, in the
   * example if that has the text, and else in the module that it imports.
   */
  public static String command(Path folder, String... edits) throws IOException {
    String example = Files.readString(Tools.PROJECT.resolve("docs/examples/python_device.py"));
    String module =
        Files.readString(Tools.PROJECT.resolve("node-firmware/src/main/python/radiorig.py"));
    for (int i = 0; i < edits.length; i += 2) {
      if (example.contains(edits[i])) {
        example = example.replace(edits[i], edits[i + 1]);
      } else {
        assertThat(module).contains(edits[i]);
        module = module.replace(edits[i], edits[i + 1]);
      }
    }
    Path home = Files.createTempDirectory(folder, "a device ");
    Files.writeString(home.resolve("radiorig.py"), module);
    Path script = Files.writeString(home.resolve("device.py"), example);
    String python =
        Files.isExecutable(Path.of("/usr/bin/python3"))
            ? "/usr/bin/python3"
            : Tools.require("python3");
    return CommandWords.join(List.of(python, "-S", script.toString()));
  }
}
