package dev.radiorig.benchmark;

import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.support.Deadline;
import dev.radiorig.testing.Cable;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Tools;
import dev.radiorig.verdict.RunResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A whole gossip with one firmware process behind a pty that is held to 115,200 baud. */
final class SerialBenchmark {
  private static final long NANOS_PER_BYTE = 10 * 1_000_000_000L / 115_200;

  private SerialBenchmark() {}

  static void run(Path folder) {
    try (Cable cable = new Cable(folder.resolve("tty"), folder.resolve("uart"));
        Child device =
            Child.firmware(folder, "wired", "--serial", folder.resolve("uart"))
                .awaitOutput("listening")) {
      cable.damage(
          bytes -> {
            Deadline.in(Duration.ofNanos(bytes.length * NANOS_PER_BYTE)).await();
            return bytes;
          });
      for (String algorithm : List.of("kb-fast", "piecemeal")) {
        double seconds =
            timed(
                folder,
                "run disk:100,10 --algorithm "
                    + algorithm
                    + " --device 50=serial:tty --out "
                    + algorithm);
        RunResult result = RecordedRun.open(folder.resolve(algorithm)).result();
        Benchmark.report(
            "%s gossip on disk:100,10, one node at 115,200 baud: %.1f s for %,d rounds and %,d"
                + " exchanges, %d incidents",
            algorithm,
            seconds,
            result.rounds(),
            result.lab().devices().get(0).roundTrip().count(),
            result.lab().incidents().size());
      }
      Benchmark.report(
          "rig conform --algorithm kb at 115,200 baud: %.0f s",
          timed(folder, "conform serial:tty --algorithm kb --out conform"));
    }
  }

  private static double timed(Path folder, String command) {
    long start = System.nanoTime();
    new Child(
            folder,
            Stream.concat(
                    Stream.of(Tools.PROJECT.resolve("rig")), Arrays.stream(command.split(" ")))
                .toList())
        .finish(Duration.ofMinutes(20))
        .gives(0);
    return (System.nanoTime() - start) / 1e9;
  }
}
