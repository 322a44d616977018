package dev.radiorig.cli;

import dev.radiorig.console.VerboseOption;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** What all of the rig's commands share. */
@Command(sortOptions = false, abbreviateSynopsis = true, parameterListHeading = "%n")
abstract class RigCommand implements Callable<Integer> {
  @ParentCommand private RigMain rig;

  @Mixin VerboseOption verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the work, and returns the exit status. */
  abstract int run(Terminal terminal);

  @Override
  public final Integer call() {
    try {
      return run(rig.terminal());
    } finally {
      rig.terminal().endProgress();
    }
  }
}
