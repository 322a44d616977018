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

  /** The command that runs it. The {@code edits} are pairs of a text and what replaces it. */
  public static String command(Path folder, String... edits) throws IOException {
    String source = Files.readString(Tools.PROJECT.resolve("docs/examples/python_device.py"));
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(source).contains(edits[i]);
      source = source.replace(edits[i], edits[i + 1]);
    }
    Path script = Files.writeString(Files.createTempFile(folder, "a device ", ".py"), source);
    String python =
        Files.isExecutable(Path.of("/usr/bin/python3"))
            ? "/usr/bin/python3"
            : Tools.require("python3");
    return CommandWords.join(List.of(python, "-S", script.toString()));
  }
}
