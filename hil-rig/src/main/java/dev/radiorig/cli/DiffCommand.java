package dev.radiorig.cli;

import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.output.folder.RunDiff;
import dev.radiorig.support.ExitStatus;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Find the first round in which two runs differ. Exit status 1 if they do.")
final class DiffCommand extends RigCommand {
  @Parameters(index = "0", paramLabel = "RUN", description = "A run folder.")
  private Path one;

  @Parameters(index = "1", paramLabel = "OTHER", description = "The run folder to compare it with.")
  private Path other;

  @Override
  int run(Terminal terminal) {
    terminal.progress("comparing");
    RecordedRun first = RecordedRun.open(one);
    List<String> differences = RunDiff.of(first, RecordedRun.open(other));
    if (differences.isEmpty()) {
      terminal.print("the executions are equal: digest " + first.result().digest());
    }
    differences.forEach(terminal::print);
    return differences.isEmpty() ? ExitStatus.PASS : ExitStatus.FAIL;
  }
}
