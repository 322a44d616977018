package dev.radiorig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.device.Device;
import dev.radiorig.device.MqttAttachment;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.gpio.Pins;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.labeling.LabelingRequest;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.radio.NetworkRadio;
import dev.radiorig.run.RunResult;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.Feedback;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Mosquitto;
import dev.radiorig.testing.Networks;
import dev.radiorig.topology.Topology;
import dev.radiorig.wire.BrokerAccess;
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
      compare(mosquitto.uri(), 8, 1_500);
      compare(mosquitto.uri(), 64, 200);
    }
  }

  private static void compare(String uri, int n, long rounds) throws Exception {
    Chatter chatter = new Chatter(rounds);
    Topology network = Networks.of(n == 64 ? "grid:8x8" : "cycle:" + n);
    Experiment busy =
        new Experiment(
            network,
            NetworkRadio.PAPER,
            AlgorithmDefinition.of(chatter.name(), chatter, chatter),
            Labeling.of(network.graph(), node -> Label.of()),
            null,
            List.of(Source.of("0")),
            Scenario.NONE,
            rounds);
    Experiment kb =
        Networks.experiment(
            network.graph(),
            "kb",
            builder -> builder.sources(Networks.sources(IntStream.of(0, n / 2, n - 1))));
    BrokerAccess broker = BrokerAccess.anonymous(uri);
    Map<String, Algorithm> algorithms =
        Map.of("kb", kb.algorithm().implementation(), "chatter", chatter);
    List<MqttAttachment> devices =
        IntStream.range(0, n)
            .mapToObj(
                i ->
                    new MqttAttachment(
                        new Device("d" + i, 1, algorithms, new MemoryStore(), Pins.NONE),
                        broker,
                        line -> {}))
            .toList();
    devices.parallelStream().forEach(device -> device.connection().connect());
    try (BareBarrier bare = new BareBarrier(uri, n)) {
      Duel.run(
          n + " devices, all active",
          3,
          7,
          () -> play(busy, broker),
          "bare barrier, one tick for all,",
          () -> bare.play(rounds, false));
      Duel.run(
          n + " devices, all active",
          0,
          7,
          () -> play(busy, broker),
          "bare barrier, a tick for each,",
          () -> bare.play(rounds, true));
      if (n == 64) {
        long kbRounds = kb.labeling().rounds().orElseThrow();
        Duel.run(
            "kb, 3 sources, 64 devices",
            5,
            9,
            () -> {
              Duel.Lap lap = play(kb, broker);
              // Idle devices skip rounds, so the barrier has no receptions to compare; play checks
              // the digest instead.
              return new Duel.Lap(lap.rounds(), lap.nanos(), n * kbRounds * (kbRounds + 1) / 2);
            },
            "bare barrier, one tick for all,",
            () -> bare.play(kbRounds, false));
      }
    } finally {
      devices.forEach(MqttAttachment::vanish);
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
                    LabAccess.through(broker, Child.WAIT_LIMIT),
                    new Placement(targets, false, null, false, null, false),
                    false),
                Feedback.SILENT)
            .run(
                event ->
                    answered.addAndGet(event instanceof Event.DeviceStep step ? step.round() : 0));
    assertThat(result.digest()).isNotNull().isEqualTo(Runner.simulate(experiment).digest());
    return new Duel.Lap(
        result.rounds(), result.timing().roundsMillis() * 1_000_000, answered.get());
  }
}
