package dev.radiorig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.device.Device;
import dev.radiorig.device.MqttAttachment;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Goal;
import dev.radiorig.experiment.LabeledFor;
import dev.radiorig.experiment.Source;
import dev.radiorig.gpio.Pins;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.options.RunDescription;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.Feedback;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Mosquitto;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.Tools;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.wire.BrokerAccess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rounds over Mosquitto beside a bare barrier. On both sides every client has its own connection
 * and lives in this process.
 */
final class MqttBenchmark {
  private MqttBenchmark() {}

  /** Every node transmits in every round. */
  private record Chatter(long rounds) implements Algorithm, LabelingScheme {
    @Override
    public String name() {
      return "chatter";
    }

    @Override
    public String algorithm() {
      return name();
    }

    @Override
    public NodeProgram create(NodeSetup setup) {
      return new Beacon(0, 1, rounds);
    }

    @Override
    public Labeling label(LabelingRequest request) {
      return Labeling.of(request.graph(), node -> Label.of());
    }
  }

  static void run(Path folder) throws Exception {
    try (Mosquitto mosquitto = Mosquitto.start(folder, true)) {
      compare(BrokerAccess.anonymous(mosquitto.uri()));
    }
    int port = Tools.freePort();
    Credentials credentials = new Credentials(folder.resolve("credentials"));
    credentials.create(List.of("127.0.0.1"), port, List.of());
    try (Mosquitto mosquitto =
        Mosquitto.start(folder, port, Files.readString(credentials.mosquittoConfig()))) {
      compare(credentials.access("ssl://127.0.0.1:" + port, "rig"));
    }
  }

  private static void compare(BrokerAccess broker) throws Exception {
    compare(broker, 8, 1_000);
    compare(broker, 64, 150);
  }

  private static void compare(BrokerAccess broker, int n, long rounds) throws Exception {
    Chatter chatter = new Chatter(rounds);
    Topology network = Networks.of(n == 64 ? "grid:8x8" : "cycle:" + n);
    Experiment busy =
        new Experiment(
            RunDescription.EMPTY,
            network,
            NetworkRadio.PAPER,
            PacketSettings.NONE,
            AlgorithmDefinition.of(chatter.name(), chatter, chatter),
            Labeling.of(network.graph(), node -> Label.of()),
            LabeledFor.of(network, null),
            List.of(Source.of("0")),
            Scenario.NONE,
            Goal.DEFAULT,
            rounds);
    Map<String, Algorithm> algorithms = Map.of("chatter", chatter);
    List<MqttAttachment> devices =
        IntStream.range(0, n)
            .mapToObj(
                i ->
                    MqttAttachment.forOneRun(
                        new Device("d" + i, 1, algorithms, new MemoryStore(), Pins.NONE), broker))
            .toList();
    devices.parallelStream().forEach(device -> device.connection().connect());
    try (BareBarrier bare = new BareBarrier(broker, n)) {
      Duel.run(
          n + " devices, all active, " + (broker.usesTls() ? "with" : "without") + " TLS",
          3,
          7,
          () -> play(busy, broker),
          "bare barrier",
          () -> bare.play(rounds));
    } finally {
      devices.forEach(MqttAttachment::close);
    }
  }

  /**
   * A whole run with every node on a device, twins included. Only its rounds are timed, from the
   * start request to the last holding.
   */
  private static Duel.Lap play(Experiment experiment, BrokerAccess broker) {
    Map<Integer, String> targets =
        IntStream.range(0, experiment.graph().size())
            .boxed()
            .collect(Collectors.toMap(node -> node, node -> "d" + node));
    AtomicLong answered = new AtomicLong();
    RunResult result =
        new Runner(
                experiment,
                RunSetup.of(
                    LabAccess.through(broker, Child.WAIT_LIMIT), Placement.on(targets), false),
                Feedback.SILENT)
            .run(
                event ->
                    answered.addAndGet(event instanceof Event.DeviceStep step ? step.round() : 0));
    assertThat(result.digest()).isNotNull().isEqualTo(Runner.simulate(experiment).digest());
    return new Duel.Lap(
        result.rounds(), result.timing().roundsMillis() * 1_000_000, answered.get());
  }
}
