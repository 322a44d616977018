package dev.radiorig.cli;

import dev.radiorig.console.VerboseOption;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What all of the rig's commands share. */
@Command(sortOptions = false, abbreviateSynopsis = true, parameterListHeading = "%n")
abstract class RigCommand implements Callable<Integer> {
  @ParentCommand private RigMain rig;

  @Spec CommandLine.Model.CommandSpec spec;
  @Mixin VerboseOption verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Which of the options that describe a run this command takes. */
  List<RunOption<?>> runOptions() {
    return List.of();
  }

  /** The command with all its options. */
  CommandLine toCommandLine() {
    CommandLine line = new CommandLine(this);
    RunOptionSpecs.add(line.getCommandSpec(), runOptions(), this instanceof SweepCommand);
    return line;
  }

  /** What the command line says about a run, without a topology. */
  RunDescription describedRun() {
    RunDescription run = RunDescription.EMPTY;
    for (var typed : RunOptionSpecs.typed(spec, runOptions()).entrySet()) {
      run = run.withTyped(typed.getKey(), typed.getValue());
    }
    return run;
  }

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
