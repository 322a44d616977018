package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.PLUGIN;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.options.RunOption;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.run.Session;
import dev.radiorig.support.ExitStatus;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Write a run folder's report.html, junit.xml and nodes.csv again.")
final class ReportCommand extends RigCommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path folder;

  @Override
  List<RunOption<?>> runOptions() {
    return List.of(PLUGIN);
  }

  @Override
  int run(Terminal terminal) {
    terminal.progress("reading " + folder);
    Session.rebuildReports(RecordedRun.open(folder), AlgorithmCatalog.of(describedRun()));
    terminal.print(folder.resolve(RunFolder.REPORT).toString());
    return ExitStatus.PASS;
  }
}
