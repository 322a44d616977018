package dev.radiorig.cli;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.input.Documents;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.RunIds;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Flash labels and source messages to devices, and read them back.")
final class FlashCommand extends RigCommand {
  @Parameters(
      paramLabel = "TOPOLOGY",
      arity = "0..1",
      description = "The network to label. Not needed with --labels.")
  private @Nullable String topology;

  @Option(names = "--labels", paramLabel = "FILE", description = "What 'rig label' wrote.")
  private @Nullable String labels;

  @Mixin private BindingOptions bindings;
  @Mixin private LabOptions options;
  @Mixin private LabelingOptions labeling;
  @Mixin private FileOptions files;

  @Override
  int run(Terminal terminal) {
    Experiment experiment = experiment(terminal);
    NodeImages images = experiment.images();

    Placement placement =
        bindings.placement(experiment.graph(), options.file(terminal), null, false, null, false);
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
    if (topology != null) {
      return labeling
          .builder(labeling.load(topology, files, terminal), labels, files, terminal)
          .allowUnknownAlgorithm()
          .build();
    }
    if (labels == null) {
      throw new InputException("give a TOPOLOGY to label, or --labels FILE");
    }
    LabelFile file = Documents.read(files.open(labels, terminal), LabelFile.class);
    ExperimentBuilder builder =
        labeling.builder(
            Topology.of(labels, Graph.of(List.copyOf(file.labels().keySet()), new int[0])),
            files,
            terminal);
    builder.labels(file, labels);
    return builder.allowUnknownAlgorithm().buildWithoutLinks();
  }
}
