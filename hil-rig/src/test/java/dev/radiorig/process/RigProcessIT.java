package dev.radiorig.process;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.node.Algorithm;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.PluginJars;
import dev.radiorig.testing.PythonDevice;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.testing.Tools;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rig and the medium as processes that can be killed, starved or piped into. */
class RigProcessIT {
  private static final String BROKER = SharedBroker.URI;

  @TempDir Path folder;

  private void awaitTrace() {
    Child.eventually(() -> assertThat(folder.resolve("run/trace.jsonl")).isNotEmptyFile());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("slow")
  void theDemoLeavesNoProcessBehindHoweverItEnds(boolean killed) {
    try (Child demo = Child.rig(folder, "demo", "--pace", "1s", "--out", "run")) {
      awaitTrace();
      List<ProcessHandle> devices = demo.process().descendants().toList();
      assertThat(devices).hasSize(3);
      if (killed) {
        demo.process().destroyForcibly();
      } else {
        demo.process().destroy();
      }
      demo.finish();

      // An orphan that has ended counts as alive until something reaps it, but has no command any
      // more.
      Child.eventually(
          () ->
              assertThat(devices)
                  .noneMatch(device -> device.isAlive() && device.info().command().isPresent()));
      RunResult result = RecordedRun.open(folder.resolve("run")).result();
      assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
      assertThat(result.reason()).startsWith(killed ? "incomplete" : "interrupted");
      rig("report", folder.resolve("run")).gives(0);
    }
  }

  @Test
  @Tag("slow")
  void theLeaseOfAKilledRigRunsOutByItself() {
    try (Child device = Child.firmware(folder, "orphan", "--broker", BROKER);
        Child doomed =
            Child.rig(
                folder,
                "run",
                "path:9",
                "--device",
                "4=orphan",
                "--broker",
                BROKER,
                "--pace",
                "1s",
                "--timeout",
                "90s",
                "--out",
                "run")) {
      awaitTrace();
      rig("flash path:2 --device 0=orphan --broker " + BROKER).gives(3, "is busy");
      doomed.close();
      Child.eventually(() -> rig("flash path:2 --device 0=orphan --broker " + BROKER).gives(0));
    }
  }

  @Test
  @Tag("slow")
  void aKilledMediumEndsTheRunAndFreesTheDevices() {
    try (TestDevice device = TestDevice.honest(BROKER, "stranded");
        Child medium =
            Child.jar(folder, "medium-server", "128m", "--broker", BROKER, "--medium-id", "doomed")
                .awaitOutput("connected")) {
      // A first run is slow, and must not count against the short time-out below.
      rig(
              "run path:2 --medium doomed --timeout 90s --broker " + BROKER + " --out",
              folder.resolve("first"))
          .gives(0);
      CompletableFuture<Cli> run =
          CompletableFuture.supplyAsync(
              () ->
                  rig(
                      "run path:9 --device 4=stranded --medium doomed --pace 300ms --timeout 4s"
                          + " --broker "
                          + BROKER
                          + " --out",
                      folder.resolve("run")));
      awaitTrace();
      medium.close();
      run.join().gives(3, "medium server 'doomed' has been silent");
      RecordedRun broken = RecordedRun.open(folder.resolve("run"));
      AtomicInteger traced = new AtomicInteger();
      broken.forEachRound(round -> traced.addAndGet(round.transmitters().length));
      assertThat(broken.result().totals().transmissions()).isPositive().isEqualTo(traced.get());
      assertThat(broken.result().nodes()).allMatch(node -> node.held() >= 1);
      rig("report", folder.resolve("run")).gives(0);
      rig("flash path:2 --device 0=stranded --broker " + BROKER).gives(0);
    }
  }

  @Test
  void aFullDiskIsAClearErrorAndLeavesWholeLines() {
    String unshare = Tools.require("unshare");
    Tools.need(
        new Child(folder, List.of(unshare, "-rm", "true")).finish().status() == 0,
        "mount namespaces are not allowed here");
    String script =
        "mkdir small && mount -t tmpfs -o size=1m small small && \"$0\" -jar \"$1\" run disk:600,12"
            + " --out small/run; status=$?; cp -r small/run .; exit $status";
    new Child(
            folder,
            List.of(
                unshare,
                "-rm",
                "sh",
                "-c",
                script,
                Tools.JAVA,
                Tools.PROJECT.resolve("hil-rig/target/hil-rig.jar")))
        .finish()
        .gives(3, "the disk is full");

    assertThat(RecordedRun.open(folder.resolve("run")).result().verdict()).isEqualTo(Verdict.ERROR);
    assertThat(folder.resolve("run/trace.jsonl")).content().endsWith("}\n");
  }

  @Test
  void whatIsTooLargeIsRefusedUnderASmallHeap() throws IOException {
    Files.writeString(folder.resolve("huge.col"), "p edge 2000000000 1\ne 1 2\n");
    Files.writeString(
        folder.resolve("heap.txt"),
        IntStream.range(0, 20_000).mapToObj(node -> node + " 0 0\n").collect(joining()));
    Map.of(
            "huge.col",
            "limit of 5,000,000 nodes",
            "complete:1000000",
            "limit of 20,000,000 links",
            "heap.txt --range 1",
            "limit of 20,000,000 links",
            "path:4000000",
            "RADIORIG_JAVA_OPTS")
        .forEach(
            (topology, cause) ->
                Child.jar(folder, "hil-rig", "48m", (Object[]) ("inspect " + topology).split(" "))
                    .finish()
                    .gives(2, cause));
  }

  @Test
  @Tag("slow")
  void aTraceLargerThanTheHeapIsStreamed() throws IOException {
    Child.jar(
            folder,
            "hil-rig",
            "48m",
            "run",
            "star:19",
            "--algorithm",
            "gossip-paper",
            "--out",
            "run")
        .finish()
        .gives(0);
    assertThat(Files.size(folder.resolve("run/trace.jsonl"))).isGreaterThan(80L << 20);
    assertThat(Files.size(folder.resolve("run/report.html"))).isLessThan(10L << 20);
  }

  @Test
  void aResultThatCannotBeWrittenIsAnError() {
    Tools.need(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
    new Child(
            folder,
            List.of(
                "sh",
                "-c",
                "\"$0\" -jar \"$1\" label path:3 > /dev/full",
                Tools.JAVA,
                Tools.PROJECT.resolve("hil-rig/target/hil-rig.jar")))
        .finish()
        .gives(3, "cannot write to standard output");
  }

  @Test
  void aTopologyCanComeFromStandardInput() throws IOException {
    try (Child rig = Child.rig(folder, "inspect", "-")) {
      try (OutputStream in = new GZIPOutputStream(rig.process().getOutputStream())) {
        in.write("graph { a -- b -- c }".getBytes(UTF_8));
      }
      rig.finish().gives(0, "standard input: 3 nodes, 2 links");
    }
  }

  @Test
  void thePythonDeviceTakesPartInAMixedRun() {
    Path python = Path.of("/usr/bin/python3");
    Tools.need(
        Files.isExecutable(python)
            && new Child(folder, List.of(python, "-c", "import paho.mqtt.client")).finish().status()
                == 0,
        "python3-paho-mqtt is not installed");
    try (Child snake =
            new Child(
                folder,
                List.of(
                    python,
                    Tools.PROJECT.resolve("docs/examples/python_device.py"),
                    "snake",
                    "127.0.0.1",
                    URI.create(BROKER).getPort()));
        TestDevice other = TestDevice.honest(BROKER, "java")) {
      for (String node : List.of("0", "4")) {
        Cli mixed =
            rig(
                    "run grid:3x3 --algorithm round-robin --device 1=java --device "
                        + node
                        + "=snake --broker "
                        + BROKER
                        + " --out",
                    folder.resolve(node))
                .gives(0, node + " on snake");
        assertThat(mixed.digest())
            .isEqualTo(Runner.simulate(Networks.experiment("grid:3x3", "round-robin")).digest());
      }
    }
  }

  @Test
  void aFullHeapInMidRunIsNamedInTheFolder() throws IOException {
    String hoard =
        "public Action start() { List<long[]> all = new ArrayList<>(); while (true) all.add(new"
            + " long[1 << 17]); }";
    Path jar =
        PluginJars.build(
            folder,
            "Greedy",
            PluginJars.algorithm("Greedy", "", "", hoard),
            Algorithm.class.getName());
    Path labels = Files.writeString(folder.resolve("labels.csv"), "0,0\n1,1\n");
    Child.jar(
            folder,
            "hil-rig",
            "64m",
            "run",
            "path:2",
            "--algorithm",
            "greedy",
            "--plugin",
            jar,
            "--labels",
            labels,
            "--out",
            "run")
        .finish()
        .gives(2, "RADIORIG_JAVA_OPTS");
    assertThat(RecordedRun.open(folder.resolve("run")).result().reason())
        .contains("ran out of memory");
    assertThat(folder.resolve("run/junit.xml")).content().contains("<error", "ran out of memory");
  }

  @Test
  void aProgramThatIgnoresItsInputsEndDoesNotOutliveAKilledRig() throws IOException {
    String lingering =
        PythonDevice.command(
            folder,
            "    radiorig.main(RoundRobin)\n",
            "    radiorig.main(RoundRobin); import time; time.sleep(600)\n");
    try (Child rig =
        Child.rig(
            folder,
            "run",
            "path:3",
            "--algorithm",
            "round-robin",
            "--program",
            lingering,
            "--pace",
            "1s",
            "--out",
            "run")) {
      awaitTrace();
      List<ProcessHandle> children = rig.process().descendants().toList();
      assertThat(children).hasSizeGreaterThanOrEqualTo(3);
      rig.close();
      Child.eventually(
          () ->
              assertThat(children)
                  .noneMatch(child -> child.isAlive() && child.info().command().isPresent()));
    }
  }
}
