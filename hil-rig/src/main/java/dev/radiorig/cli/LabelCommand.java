package dev.radiorig.cli;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.json.JsonFiles;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.Text;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Only compute the labels, for 'run --labels' and 'flash'.")
final class LabelCommand extends RigCommand {
  @Parameters(paramLabel = "TOPOLOGY", description = FileOptions.TOPOLOGY_HELP)
  private String topology;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The label file. Default: standard output.")
  private @Nullable Path out;

  @Mixin private OutputFiles output;
  @Mixin private LabelingOptions labeling;
  @Mixin private FileOptions files;

  @Override
  int run(Terminal terminal) {
    Optional.ofNullable(out).ifPresent(output::requireWritable);
    Experiment experiment =
        labeling.builder(labeling.load(topology, files, terminal), files, terminal).build();
    Summary.advice(experiment.labeling()).ifPresent(terminal::notice);
    if (out == null) {
      terminal.printJson(LabelFile.of(experiment));
    } else {
      output.write(out, stream -> JsonFiles.write(LabelFile.of(experiment), stream));
      terminal.print(
          out
              + ": "
              + Text.count(experiment.graph().size(), "label")
              + " of up to "
              + Text.count(experiment.labeling().bits(), "bit")
              + ", for "
              + experiment.algorithm().name());
    }
    return ExitStatus.PASS;
  }
}
