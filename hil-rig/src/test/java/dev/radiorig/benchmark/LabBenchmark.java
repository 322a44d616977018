package dev.radiorig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.input.Documents;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Mosquitto;
import dev.radiorig.testing.Tools;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shipped jars as separate processes on Mosquitto: the pace, a large hosted network, and the
 * firmware's memory.
 */
final class LabBenchmark {
  private final Path folder;
  private final String broker;
  private int runs;

  private LabBenchmark(Path folder, String broker) {
    this.folder = folder;
    this.broker = broker;
  }

  static void run(Path folder) throws IOException {
    try (Mosquitto mosquitto = Mosquitto.start(folder, true)) {
      LabBenchmark lab = new LabBenchmark(folder, mosquitto.uri());
      lab.eightDevices();
      lab.twoHosts();
    }
  }

  private RunResult rig(String arguments) {
    Path out = folder.resolve("lab" + ++runs);
    new Child(
            folder,
            List.of(
                (Tools.PROJECT.resolve("rig") + " run " + arguments + " --out " + out).split(" ")))
        .finish()
        .gives(0);
    return Documents.readOurs(out.resolve("result.json"), RunResult.class);
  }

  private static double rate(RunResult result) {
    return result.rounds() * 1e3 / result.timing().roundsMillis();
  }

  private void eightDevices() throws IOException {
    List<Child> devices =
        IntStream.range(0, 8)
            .mapToObj(i -> Child.firmware(folder, "p" + i, "--broker", broker))
            .toList();
    try {
      devices.forEach(device -> device.awaitOutput("connected"));
      rig("disk:250,10 --device 125=p0 --broker " + broker);
      Benchmark.report(
          "firmware with -Xmx32m after a 250-node gossip: %s",
          Files.readAllLines(Path.of("/proc/" + devices.get(0).process().pid() + "/status"))
              .stream()
              .filter(line -> line.startsWith("VmHWM"))
              .findFirst()
              .orElseThrow()
              .replaceAll("\\s+", " "));
      String onDevices = "path:40 --use-free --broker " + broker;
      Benchmark.report(
          "gossip on path:40, 8 nodes on firmware processes: %,.0f rounds/s at first, then %,.0f",
          rate(rig(onDevices)),
          Benchmark.median(Stream.generate(() -> rate(rig(onDevices))).limit(5).toList()));
      RunResult paced = rig(onDevices + " --pace 20ms");
      Latencies.Summary late = paced.timing().lateness();
      Benchmark.report(
          "--pace 20ms, 8 devices: %d rounds (%d ms) took %d ms with start and collect; lateness"
              + " p50 %.2f ms, p99 %.2f ms",
          paced.rounds(),
          20 * paced.rounds(),
          paced.timing().roundsMillis(),
          late.p50Micros() / 1e3,
          late.p99Micros() / 1e3);
    } finally {
      devices.forEach(Child::close);
    }
  }

  private Child host(String id) {
    return Child.jar(
            folder,
            "node-firmware",
            "256m",
            "--device-id",
            id,
            "--state-dir",
            folder.resolve(id),
            "--slots",
            2_500,
            "--broker",
            broker)
        .awaitOutput("connected");
  }

  private void twoHosts() {
    try (Child a = host("host-a");
        Child b = host("host-b")) {
      String network = "disk:5000,12 --sources 0,2500,4999";
      RunResult hosted = rig(network + " --use-free --broker " + broker);
      assertThat(hosted.nodes()).allMatch(NodeResult::isOnDevice);
      assertThat(hosted.digest()).isEqualTo(rig(network).digest());
      Benchmark.report(
          "5,000 devices on two hosts, kb with 3 sources: the in-JVM digest, %,d rounds at %,.0f"
              + " rounds/s, %.1f s with flashing",
          hosted.rounds(), rate(hosted), hosted.timing().totalMillis() / 1e3);
    }
  }
}
