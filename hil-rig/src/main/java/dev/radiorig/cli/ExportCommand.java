package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.PLUGIN;
import static dev.radiorig.options.RunOptions.PROGRAM;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.input.Suggestions;
import dev.radiorig.json.JsonFiles;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.options.RunOption;
import dev.radiorig.output.export.PcapngWriter;
import dev.radiorig.output.export.VcdWriter;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.tools.replay.Recording;
import dev.radiorig.tools.replay.TestVectors;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Write a run's trace as VCD or pcapng, or its nodes' inputs and answers as test vectors.")
final class ExportCommand extends RigCommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path folder;

  @Option(names = "--vcd", paramLabel = "FILE", description = "For PulseView or GTKWave.")
  private @Nullable Path vcd;

  @Option(names = "--pcapng", paramLabel = "FILE", description = "For Wireshark.")
  private @Nullable Path pcapng;

  @Option(
      names = "--vectors",
      paramLabel = "FILE",
      description = "Each node's inputs and expected actions as JSON, for a firmware's unit tests.")
  private @Nullable Path vectors;

  @Option(names = "--nodes", paramLabel = "A,B,C", description = "Only these nodes. Default: all.")
  private @Nullable String nodes;

  @Mixin private OutputFiles output;

  @Override
  List<RunOption<?>> runOptions() {
    return List.of(PLUGIN, PROGRAM);
  }

  @Override
  int run(Terminal terminal) {
    List<Path> files = Stream.of(vcd, pcapng, vectors).filter(Objects::nonNull).toList();
    if (files.isEmpty()) {
      throw new InputException("say what to write: --vcd FILE, --pcapng FILE or --vectors FILE");
    }
    files.forEach(output::requireWritable);
    terminal.progress("exporting " + folder);
    RecordedRun recorded = RecordedRun.open(folder);
    Graph graph = recorded.graph();
    List<Integer> chosen =
        (nodes == null ? graph.names() : Source.names(nodes, graph))
            .stream().map(name -> Suggestions.node(graph, name, "--nodes")).toList();
    if (vcd != null) {
      output.write(vcd, out -> VcdWriter.write(recorded, chosen, out));
    }
    if (pcapng != null) {
      output.write(pcapng, out -> PcapngWriter.write(recorded, chosen, out));
    }
    if (vectors != null) {
      terminal.ctrlC().allowCleanUp();
      Experiment experiment = recorded.experiment(AlgorithmCatalog.of(describedRun()), terminal);
      TestVectors steps =
          TestVectors.of(Recording.of(experiment, chosen, describedRun().get(PROGRAM), terminal));
      output.write(vectors, out -> JsonFiles.write(steps, out));
    }
    files.forEach(file -> terminal.print(file.toString()));
    return ExitStatus.PASS;
  }
}
