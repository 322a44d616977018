package dev.radiorig.benchmark;

import static java.util.stream.Collectors.joining;

import dev.radiorig.testing.Child;
import dev.radiorig.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Whole commands through the launcher, from start to exit, measured by GNU time. */
final class ScaleBenchmark {
  private record Cost(double seconds, double megabytes) {}

  private final Path folder;

  private ScaleBenchmark(Path folder) {
    this.folder = folder;
  }

  static void run(Path folder) throws Exception {
    ScaleBenchmark scale = new ScaleBenchmark(folder);
    scale.measure("", 9, "run grid:10x10");
    scale.measure("", 5, "run disk:1000,12");
    scale.measure("-Xmx2g", 3, "run disk:10000,12 --trace off");
    scale.measure("", 3, "run star:100000 --sources 1,2 --trace off");
    scale.measure("", 3, "run path:100000 --sources 0,99999 --trace off");
    scale.measure("", 1, "run star:21 --algorithm gossip-paper --trace off");
    scale.measure("-Xmx4g", 1, "run disk:1000000,12 --sources 0,1,2 --trace off");
    scale.measure("-Xmx4g", 1, "label tree:1000000 --algorithm gossip");
  }

  /** Large gossips, and sweeps. */
  static void runGossip(Path folder) throws Exception {
    ScaleBenchmark scale = new ScaleBenchmark(folder);

    scale.measure("-Xmx4g", 3, "run disk:100000,12 --algorithm kb-fast --trace off");
    scale.measure("", 3, "run disk:500,10 --algorithm piecemeal --phy 802.15.4");
    scale.measure("-Xmx400m", 3, "label disk:500,10 --algorithm piecemeal --phy 802.15.4");
    String fifty = IntStream.range(0, 50).mapToObj(Integer::toString).collect(joining(","));
    scale.measure(
        "", 1, "run disk:10000,12 --algorithm piecemeal --phy 802.15.4 --sources " + fifty);
    Cost sweep =
        scale.measure(
            "", 3, "sweep disk:50,8 --algorithms kb,kb-fast,tdma --loss 0.01 --seeds 2000");
    Benchmark.report("  %,.0f runs a second", 6_000 / sweep.seconds());
  }

  private Cost measure(String heap, int times, String command) throws Exception {
    List<Cost> costs = new ArrayList<>();
    for (int i = 0; i < times; i++) {
      String script =
          "RADIORIG_JAVA_OPTS=$0 \"$1\" -f '%e %M' -o cost \"$2\" "
              + command
              + " --out output && rm -r output";
      new Child(
              folder,
              List.of(
                  "sh", "-c", script, heap, Tools.require("time"), Tools.PROJECT.resolve("rig")))
          .finish(Duration.ofMinutes(20))
          .gives(0);
      String[] measured = Files.readString(folder.resolve("cost")).strip().split(" ");
      costs.add(new Cost(Double.parseDouble(measured[0]), Double.parseDouble(measured[1]) / 1024));
    }
    Cost median =
        new Cost(
            Benchmark.median(costs.stream().map(Cost::seconds).toList()),
            Benchmark.median(costs.stream().map(Cost::megabytes).toList()));
    Benchmark.report(
        "rig %s %s: %.2f s, %,.0f MiB resident",
        command, heap, median.seconds(), median.megabytes());
    return median;
  }
}
