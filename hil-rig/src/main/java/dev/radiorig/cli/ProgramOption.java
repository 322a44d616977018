package dev.radiorig.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --program}. */
final class ProgramOption {
  @Option(
      names = "--program",
      paramLabel = "COMMAND",
      description =
          "Run each node that is not on a device as a process of this command. For an algorithm"
              + " that the rig does not know, it is also the devices' twin.")
  @Nullable String command;
}
