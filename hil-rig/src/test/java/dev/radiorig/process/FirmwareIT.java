package dev.radiorig.process;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.Lab;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.lease.Reservation;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.job.Job;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceTable;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.RunIds;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.PluginJars;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped firmware jar as a process, always with -Xmx32m. */
class FirmwareIT {
  private static final String BROKER = SharedBroker.URI;

  @TempDir Path folder;

  private String jcmd(Child process, String command) {
    Path jcmd = Tools.JAVA.resolveSibling("jcmd");
    return new Child(folder, List.of(jcmd, process.process().pid(), command)).finish().out();
  }

  @Test
  void theJarIsSmallAndHoldsNoMock() throws IOException {
    Path jar = Tools.PROJECT.resolve("node-firmware/target/node-firmware.jar");
    assertThat(Files.size(jar)).isLessThan(10_000_000);
    try (ZipFile entries = new ZipFile(jar.toFile())) {
      assertThat(entries.stream().map(Object::toString))
          .anyMatch(name -> name.contains("plugin/gpiod"))
          .noneMatch(name -> name.contains("plugin/mock"));
    }
  }

  @Test
  @Tag("slow")
  void itTakesPartInALargeGossipKeepsItsLabelAndReportsACorruptOne() throws IOException {
    try (Child device =
        Child.firmware(folder, "keeper", "--broker", BROKER).awaitOutput("connected")) {
      rig(
              "run disk:250,10 --device 125=keeper --broker " + BROKER + " --out",
              folder.resolve("run"))
          .gives(0);
      String label = "kb " + RecordedRun.open(folder.resolve("run")).labels().labels().get("125");
      Child.firmware(folder, "keeper", "--broker", BROKER)
          .finish()
          .gives(2, "another device is using the state folder");
      device.close();
      device.start();
      device.awaitOutput("connected");
      rig("devices --broker " + BROKER).gives(0, label);

      Files.writeString(folder.resolve("keeper/label-0.store"), "?", StandardOpenOption.APPEND);
      rig("doctor --broker " + BROKER).gives(3, "device keeper has a corrupt label store");
    }
  }

  @Test
  void gpioThatIsAskedForAndMissingIsAnError() throws IOException {
    assumeTrue(!Files.exists(Path.of("/dev/gpiochip0")), "this machine has GPIO");
    Child.firmware(
            folder,
            "x",
            "--broker",
            BROKER,
            "--config",
            Files.writeString(folder.resolve("a.conf"), "# Pins\r\ngpio = on\r\n"))
        .finish()
        .gives(3, "GPIO was asked for", "not a Raspberry Pi");
    Child.firmware(
            folder,
            "x",
            "--broker",
            BROKER,
            "--config",
            Files.writeString(folder.resolve("b.conf"), "\ngipo = on\n"))
        .finish()
        .gives(2, "b.conf:2");
  }

  @Test
  @Tag("slow")
  void fiveHundredRunsLeaveNeitherThreadsNorHeapBehind() {
    Experiment experiment = Networks.experiment("path:2", "kb");
    NodeImages images = experiment.images();
    String digest = Runner.simulate(experiment).digest();
    List<Long> threads = new ArrayList<>();
    List<Long> liveBytes = new ArrayList<>();
    try (Child device = Child.firmware(folder, "steady", "--broker", BROKER);
        Lab lab =
            new Lab(
                LabAccess.through(BrokerAccess.anonymous(BROKER), Child.WAIT_LIMIT),
                Feedback.SILENT)) {
      for (int number = 1; number <= 600; number++) {
        String run = RunIds.next();
        try (Reservation reservation =
            new Reservation(lab, experiment, Placement.on(Map.of(0, "steady")), run)) {
          reservation.bind();
          reservation.flash();
          Job job =
              new Job(
                  experiment.graph(),
                  images,
                  new MediumSettings(Scenario.NONE, 100, 0, false),
                  reservation.binding());
          assertThat(
                  job.play(
                          experiment.algorithm().implementation(),
                          new SourceTable(images.sources()),
                          lab.switchboard(),
                          null,
                          event -> {})
                      .statistics()
                      .digest())
              .isEqualTo(digest);
        }
        if (number == 100 || number == 600) {
          threads.add(
              jcmd(device, "Thread.print")
                  .lines()
                  .filter(line -> line.startsWith("\"") && !line.contains("CompilerThread"))
                  .count());
          liveBytes.add(
              Long.valueOf(
                  jcmd(device, "GC.class_histogram").strip().replaceFirst("(?s).*\\s", "")));
        }
      }
    }
    assertThat(threads.get(1)).isPositive().isLessThanOrEqualTo(threads.get(0));
    System.out.println("live bytes after 100 and 600 runs: " + liveBytes + ", threads: " + threads);
    // A single small object kept for each run would already come to more.
    assertThat(liveBytes.get(1) - liveBytes.get(0)).isLessThan(500 * 48);
  }

  @Test
  void aPluginThatIsAlsoItsOwnLabelerIsLeftOutWithTheReason() throws IOException {
    String scheme = LabelingScheme.class.getName();
    String labeler =
        "public String algorithm() { return name(); } public dev.radiorig.labeling.Labeling"
            + " label(dev.radiorig.labeling.LabelingRequest r) { return"
            + " dev.radiorig.labeling.Labeling.of(r.graph(), node -> Label.of()); }";
    Path jar =
        PluginJars.build(
            folder,
            "Both",
            PluginJars.algorithm("Both", ", " + scheme, labeler, ""),
            Algorithm.class.getName(),
            scheme);
    try (Child device =
        Child.firmware(folder, "halved", "--broker", BROKER, "--plugin", jar, "--verbose")
            .awaitOutput("connected")) {
      rig(
              "run path:2 --algorithm both --device 0=halved --broker " + BROKER + " --plugin",
              jar,
              "--out",
              folder.resolve("run"))
          .gives(3, "make it two classes");
      assertThat(device.output())
          .contains("make it two classes", "received {\"v\":1", "replied {\"v\":1");
    }
  }

  @Test
  void aRetainedRequestIsNotCarriedOutAndTheLogReachesTheRunFolder() {
    try (MqttConnection stranger =
        new MqttConnection(BrokerAccess.anonymous(BROKER), null, new Switchboard())) {
      stranger.connect();
      stranger.closeRetaining(
          Topics.DEVICE.in("haunted"),
          Codec.encode(Envelope.of("ghost", 0, 1, new Request.Lease("ghost", 600_000))));
    }
    try (Child device =
        Child.firmware(folder, "haunted", "--broker", BROKER).awaitOutput("connected")) {
      rig("run path:2 --device 0=haunted --broker " + BROKER + " --out", folder.resolve("run"))
          .gives(0);
      assertThat(folder.resolve("run/logs/haunted.log"))
          .content()
          .contains("leased to", "flashed with kb", "released");
    }
  }
}
