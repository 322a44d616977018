package dev.radiorig.cli;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.json.JsonFiles;
import dev.radiorig.options.RunOption;
import dev.radiorig.output.report.Summary;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.Text;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Only compute the labels, for 'run --labels' and 'flash'.")
final class LabelCommand extends RigCommand {
  @Parameters(paramLabel = "TOPOLOGY", description = RunOptionSpecs.TOPOLOGY_HELP)
  private String topology;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The label file. Default: standard output.")
  private @Nullable Path out;

  @Mixin private OutputFiles output;

  @Override
  List<RunOption<?>> runOptions() {
    return RunOptionSpecs.forLabeling();
  }

  @Override
  int run(Terminal terminal) {
    Optional.ofNullable(out).ifPresent(output::requireWritable);
    Experiment experiment =
        new ExperimentBuilder(
                describedRun().withTopology(topology), new RunInputs(terminal), terminal)
            .build();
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
