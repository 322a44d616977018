package dev.radiorig.cli;

import dev.radiorig.broker.EmbeddedBroker;
import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.process.FirmwareProcesses;
import dev.radiorig.topology.format.ReadOptions;
import dev.radiorig.topology.format.Topologies;
import dev.radiorig.wire.BrokerAccess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description =
        "Gossip on 24 nodes, three of them firmware processes behind the embedded broker.")
final class DemoCommand extends RigCommand {
  private static final String TOPOLOGY = "disk:24,6,7";
  private static final List<Integer> NODES_ON_DEVICES = List.of(2, 12, 21);

  /** Three Java runtimes start at once, perhaps on a Pi. */
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  @Mixin private OutputOptions output;

  @Override
  int run(Terminal terminal) {
    output.folder();
    Experiment experiment =
        new ExperimentBuilder(
                Topologies.load(TOPOLOGY, ReadOptions.NONE, terminal::notice),
                new AlgorithmCatalog(List.of()),
                terminal::notice)
            .build();
    terminal.ctrlC().allowCleanUp();
    terminal.progress("starting the embedded broker");
    try (EmbeddedBroker broker = EmbeddedBroker.onLoopback(0);
        FirmwareProcesses devices = new FirmwareProcesses()) {
      Map<Integer, String> targets = new TreeMap<>();
      NODES_ON_DEVICES.forEach(node -> targets.put(node, "demo-" + (targets.size() + 1)));
      targets.values().forEach(id -> devices.start(id, broker.uri()));
      terminal.notice(
          "started a broker on "
              + broker.uri()
              + " and the firmware processes "
              + String.join(", ", targets.values()));
      return output.run(
          experiment,
          LabAccess.through(BrokerAccess.anonymous(broker.uri()), TIMEOUT),
          Placement.on(targets),
          null,
          terminal);
    }
  }
}
