package dev.radiorig.cli;

import dev.radiorig.console.Commands;
import dev.radiorig.folder.RecordedRun;
import dev.radiorig.folder.RunDiff;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Find the first round in which two runs differ. Exit status 1 if they do.")
final class DiffCommand extends RigCommand {
  @Parameters(paramLabel = "RUN", arity = "2", description = "Two run folders.")
  private List<Path> folders;

  @Override
  int run(Terminal terminal) {
    terminal.progress("comparing");
    RecordedRun first = RecordedRun.open(folders.get(0));
    List<String> differences = RunDiff.of(first, RecordedRun.open(folders.get(1)));
    if (differences.isEmpty()) {
      terminal.print("the executions are equal: digest " + first.result().digest());
    }
    differences.forEach(terminal::print);
    return differences.isEmpty() ? Commands.PASS : Commands.FAIL;
  }
}
