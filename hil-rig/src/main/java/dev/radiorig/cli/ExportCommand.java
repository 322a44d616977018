package dev.radiorig.cli;

import dev.radiorig.export.PcapngWriter;
import dev.radiorig.export.VcdWriter;
import dev.radiorig.folder.RecordedRun;
import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a run's trace as VCD or pcapng.")
final class ExportCommand extends RigCommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path folder;

  @Option(names = "--vcd", paramLabel = "FILE", description = "For PulseView or GTKWave.")
  private @Nullable Path vcd;

  @Option(names = "--pcapng", paramLabel = "FILE", description = "For Wireshark.")
  private @Nullable Path pcapng;

  @Option(
      names = "--nodes",
      paramLabel = "A,B,C",
      description = "Only these nodes' wires and transmissions. Default: all.")
  private @Nullable String nodes;

  @Mixin private OutputFiles output;

  @Override
  int run(Terminal terminal) {
    if (vcd == null && pcapng == null) {
      throw new InputException("say what to write: --vcd FILE, --pcapng FILE or both");
    }
    Stream.of(vcd, pcapng).filter(Objects::nonNull).forEach(output::requireWritable);
    terminal.progress("exporting " + folder);
    RecordedRun recorded = RecordedRun.open(folder);
    Graph graph = recorded.graph();
    List<Integer> chosen =
        (nodes == null ? graph.names() : LabelingOptions.names(nodes, graph))
            .stream().map(name -> Suggestions.node(graph, name, "--nodes")).toList();
    if (vcd != null) {
      output.write(vcd, out -> VcdWriter.write(recorded, chosen, out));
    }
    if (pcapng != null) {
      output.write(pcapng, out -> PcapngWriter.write(recorded, chosen, out));
    }
    Stream.of(vcd, pcapng)
        .filter(Objects::nonNull)
        .forEach(file -> terminal.print(file.toString()));
    return ExitStatus.PASS;
  }
}
