package dev.radiorig.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The figures of docs/project/performance.md. The argument lists the parts to run. */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] args) throws Exception {
    System.out.printf(
        "%d cores, %s %s, Java %s%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.version());
    Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "benchmark");
    for (String part : args[0].split(",")) {
      switch (part) {
        case "jbotsim" -> RadioBenchmark.run(true);
        case "limit" -> RadioBenchmark.run(false);
        case "radios" -> RadioModelBenchmark.run();
        case "packets" -> PacketsBenchmark.run();
        case "serial" -> SerialBenchmark.run(folder);
        case "gossip" -> ScaleBenchmark.runGossip(folder);
        case "mqtt" -> MqttBenchmark.run(folder);
        case "lab" -> LabBenchmark.run(folder);
        case "scale" -> ScaleBenchmark.run(folder);
        default ->
            throw new IllegalArgumentException(
                "the parts are limit, radios, packets, jbotsim, mqtt, lab, serial, scale and"
                    + " gossip, not "
                    + part);
      }
    }
    System.exit(0);
  }

  static void report(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
