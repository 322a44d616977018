package dev.radiorig.console;

import dev.radiorig.support.VerboseLog;
import picocli.CommandLine.Option;

/** {@code --verbose}, which all three programs take. */
public final class VerboseOption {
  @Option(
      names = "--verbose",
      description = "Log what is sent, received, repeated and refused, secrets excepted.")
  void setVerbose(boolean verbose) {
    if (verbose) {
      VerboseLog.enable();
    }
  }
}
