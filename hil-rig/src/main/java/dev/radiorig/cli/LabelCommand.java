package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.CLOCKS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.input.Documents;
import dev.radiorig.input.InputFile;
import dev.radiorig.json.JsonFiles;
import dev.radiorig.lab.LabFile;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.radio.AirPlan;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.output.export.CHeader;
import dev.radiorig.output.report.Summary;
import dev.radiorig.run.AirPlanner;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Topics;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  @Option(
      names = "--c-header",
      paramLabel = "FILE",
      description =
          "Write labels, message ids, advice and slot times as C, for firmware that runs on the air"
              + " without a rig. It implies --clocks.")
  private @Nullable Path header;

  @Option(
      names = "--lab",
      paramLabel = "FILE",
      description =
          "With --c-header, a lab file whose bindings say which board plays each node. Default: the"
              + " board that is named as the node is.")
  private @Nullable String lab;

  @Mixin private AirOptions air;
  @Mixin private OutputFiles output;

  @Override
  List<RunOption<?>> runOptions() {
    return RunOptionSpecs.forLabeling();
  }

  @Override
  int run(Terminal terminal) {
    Stream.of(out, header).filter(Objects::nonNull).forEach(output::requireWritable);
    if (lab != null && header == null) {
      throw new InputException("--lab names the boards in a header, so it needs --c-header");
    }
    if (air.isGiven() && header == null) {
      throw new InputException(
          "--air-channel and --air-power go into a header, so they need --c-header");
    }
    RunDescription run =
        (header == null ? describedRun() : describedRun().with(CLOCKS, true))
            .withTopology(topology);
    Experiment experiment = new ExperimentBuilder(run, new RunInputs(terminal), terminal).build();
    Summary.advice(experiment.labeling()).ifPresent(terminal::notice);
    if (header != null) {
      writeHeader(header, experiment, terminal);
    } else if (out == null) {
      terminal.printJson(LabelFile.of(experiment));
    }
    if (out != null) {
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

  private void writeHeader(Path file, Experiment experiment, Terminal terminal) {
    if (experiment.algorithm().implementation() == null) {
      throw new InputException(
          "--c-header plays the run to find its slots, so the rig must have "
              + experiment.algorithm().name()
              + "; give its jar with --plugin");
    }
    LabFile boards =
        lab == null
            ? LabFile.withKeys(Map.of())
            : Documents.read(InputFile.open(lab, null, terminal::notice), LabFile.class);
    Map<Integer, String> ids =
        Placement.byNumber(
            experiment.graph(),
            requireNonNullElse(boards.bindings(), Map.of()),
            "the lab file's bindings");
    for (String id : ids.values()) {
      if (!Topics.isId(id) || id.equals(Placement.ANY)) {
        throw new InputException(
            "a board finds its row in the header by its id, and the binding '"
                + id
                + "' is none; 'rig devices' lists the ids");
      }
    }
    AirPlan plan = AirPlanner.plan(experiment, air.tuning());
    String text = CHeader.of(experiment, plan, ids);
    output.write(file, stream -> stream.write(text.getBytes(UTF_8)));
    terminal.print(
        file
            + ": "
            + Text.count(experiment.graph().size(), "node")
            + " of "
            + experiment.algorithm().name()
            + ", for firmware without a rig");
    List<String> byNode =
        IntStream.range(0, experiment.graph().size())
            .mapToObj(node -> ids.getOrDefault(node, experiment.graph().name(node)))
            .toList();
    terminal.print(
        Summary.line(
            "boards",
            Text.some(byNode)
                + (ids.size() == byNode.size()
                    ? ""
                    : "; if these are not your boards' ids, give --lab FILE with bindings")));
    terminal.print(Summary.line("starts", byNode.get(plan.starter())));
  }
}
