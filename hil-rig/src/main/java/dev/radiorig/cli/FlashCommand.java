package dev.radiorig.cli;

import static dev.radiorig.options.RunOptions.LABELS;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.input.Documents;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.RunIds;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Flash labels and source messages to devices, and read them back.")
final class FlashCommand extends RigCommand {
  @Parameters(
      paramLabel = "TOPOLOGY",
      arity = "0..1",
      description = "The network to label. Not needed with --labels.")
  private @Nullable String topology;

  @Mixin private BindingOptions bindings;
  @Mixin private LabOptions options;

  @Override
  List<RunOption<?>> runOptions() {
    return RunOptionSpecs.forLabeling(LABELS);
  }

  @Override
  int run(Terminal terminal) {
    Experiment experiment = experiment(terminal);
    NodeImages images = experiment.images();

    Placement placement = bindings.placement(experiment.graph(), options.file(terminal));
    if (!placement.usesDevices()) {
      throw new InputException("say what to flash: --device NODE=ID, --use-free or --lab FILE");
    }
    terminal.ctrlC().allowCleanUp();

    try (Lab lab = new Lab(options.access(terminal), terminal);
        Reservation reservation = new Reservation(lab, experiment, placement, RunIds.next())) {
      reservation.bind();
      reservation.flash();
      reservation
          .devices()
          .forEach(
              (node, device) ->
                  terminal.print(
                      device
                          + " has read back "
                          + images.algorithm()
                          + " label "
                          + images.labels().get(node)
                          + " of node "
                          + experiment.graph().name(node)));
    }
    return ExitStatus.PASS;
  }

  private Experiment experiment(Terminal terminal) {
    RunDescription run = describedRun();
    RunInputs inputs = new RunInputs(terminal);
    if (topology != null) {
      return new ExperimentBuilder(run.withTopology(topology), inputs, terminal)
          .allowUnknownAlgorithm(true)
          .build();
    }
    String labels =
        run.find(LABELS)
            .orElseThrow(() -> new InputException("give a TOPOLOGY to label, or --labels FILE"));
    LabelFile file = Documents.read(inputs.open(labels, run), LabelFile.class);
    inputs
        .with(file)
        .with(Topology.of(labels, Graph.of(List.copyOf(file.labels().keySet()), new int[0])));
    return new ExperimentBuilder(run, inputs, terminal)
        .allowUnknownAlgorithm(true)
        .buildWithoutLinks();
  }
}
