package dev.radiorig.process;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.lab.broker.EmbeddedBroker;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.testing.Cable;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Pty;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped firmware on real ptys. */
@Tag("slow")
class SerialIT {
  @TempDir Path folder;
  private Path port;
  private Cable cable;
  private Child firmware;

  @BeforeEach
  void plugIn() {
    port = folder.resolve("ttyUSB0");
    cable = new Cable(port, folder.resolve("uart"));
    firmware =
        Child.firmware(folder, "wired", "--serial", folder.resolve("uart"))
            .awaitOutput("listening on");
    // Its first answer is slow, and must not count against the short time-outs below.
    rig("identify --timeout 90s serial:" + port).gives(0);
  }

  @AfterEach
  void unplug() {
    firmware.close();
    cable.close();
  }

  private String storedLabel() throws IOException {
    return rig("devices --json --serial", port)
        .gives(0)
        .json()
        .path("devices")
        .path(0)
        .path("label")
        .asText();
  }

  @Test
  void aSerialDeviceAnMqttDeviceAndVirtualNodesHaveTheVirtualDigestWhereverTheMediumIs() {
    String broker = SharedBroker.URI;
    try (Child wireless = Child.firmware(folder, "wireless", "--broker", broker);
        Child medium = Child.jar(folder, "medium-server", "256m", "--broker", broker)) {
      String virtual = rig("run grid:3x3 --out", folder.resolve("a")).digest();
      String mixed =
          "run grid:3x3 --timeout 90s --device 0=wireless --broker "
              + broker
              + " --device 4=serial:"
              + port;
      assertThat(rig(mixed + " --out", folder.resolve("b")).gives(0, "4 on wired").digest())
          .isEqualTo(virtual);
      assertThat(rig(mixed + " --medium remote --out", folder.resolve("c")).gives(0).digest())
          .isEqualTo(virtual);
      assertThat(wireless.output().lines().filter(line -> line.contains("no GPIO"))).hasSize(1);
    }
  }

  @Test
  void aFlashGetsThroughNoiseAndCorruption() throws IOException {
    Random random = new Random(1);
    AtomicInteger damaged = new AtomicInteger();
    cable.writeToDevice("[    1.234] mmc0: new card\r\n#RR1 R E 0000".getBytes(US_ASCII));
    cable.damage(
        bytes -> {
          if (random.nextInt(4) > 0) {
            return ("\r\nraspberrypi login: " + new String(bytes, ISO_8859_1)).getBytes(ISO_8859_1);
          }
          damaged.incrementAndGet();
          bytes[random.nextInt(bytes.length)] ^= 4;
          return random.nextBoolean()
              ? bytes
              : Arrays.copyOfRange(bytes, bytes.length / 2, bytes.length);
        });
    rig("flash complete:8 --algorithm round-robin --timeout 90s --device 5=serial:" + port)
        .gives(0);
    cable.damage(UnaryOperator.identity());

    assertThat(damaged).hasPositiveValue();
    assertThat(storedLabel()).isEqualTo("round-robin 101");
  }

  @Test
  void aDisconnectInMidFrameLeavesTheOldLabel() throws IOException {
    rig("flash complete:8 --algorithm round-robin --device 5=serial:" + port).gives(0);
    Path longMessage = Files.writeString(folder.resolve("m.csv"), "2," + "x".repeat(3_000));
    cable.damage(
        bytes -> {
          if (new String(bytes, US_ASCII).matches("(?s).*#RR1 R M \\w+ 0002 .*")) {
            cable.writeToDevice(Arrays.copyOf(bytes, bytes.length / 2));
            cable.close();
          }
          return bytes;
        });
    rig(
            "flash complete:8 --algorithm round-robin --timeout 3s --device 2=serial:" + port,
            "--messages",
            longMessage)
        .gives(3, "flash: device wired", "unplugged");
    cable.damage(UnaryOperator.identity());
    cable.plugIn(port);

    Child.eventually(() -> assertThat(storedLabel()).isEqualTo("round-robin 101"));
  }

  @Test
  void aDeviceIsFoundAgainUnderAnotherPortNameAndOtherPortsAreLeftAlone() {
    AtomicBoolean moved = new AtomicBoolean();
    AtomicInteger chunks = new AtomicInteger();
    cable.damage(
        bytes -> {
          if (chunks.incrementAndGet() == 40 && !moved.getAndSet(true)) {
            cable.plugIn(folder.resolve("ttyUSB1"));
          }
          return bytes;
        });
    try (Pty modem = new Pty(folder.resolve("ttyACM0"))) {
      Cli mixed =
          rig(
                  "run grid:3x3 --device 4=wired --timeout 90s --serial",
                  folder.resolve("ttyUSB*"),
                  "--out",
                  folder.resolve("a"))
              .gives(0, "was unplugged", "ttyUSB1");
      assertThat(mixed.digest()).isEqualTo(rig("run grid:3x3 --out", folder.resolve("b")).digest());
      assertThat(modem.read()).isEmpty();
    }
  }

  @Test
  void aPacketThatTakesLongerThanTheTimeOutOnASlowLineGetsThrough() throws IOException {
    Path longMessage = Files.writeString(folder.resolve("m.csv"), "0," + "x".repeat(10_000));
    cable.damage(
        bytes -> {
          // About 38,400 baud, which a pty would otherwise ignore.
          LockSupport.parkNanos(bytes.length * 250_000L);
          return bytes;
        });
    rig(
            "flash path:2 --baud 38400 --timeout 3s --device 0=serial:" + port,
            "--messages",
            longMessage)
        .gives(0);
  }

  @Test
  void aDeviceThatAcknowledgesNoFramesIsToldSo() {
    String conform = "conform --check frames --timeout 90s serial:" + port + " --out";
    rig(conform, folder.resolve("sound")).gives(0, "1 check passed");

    ThreadLocal<StringBuilder> carriedOneWay = ThreadLocal.withInitial(StringBuilder::new);
    cable.damage(
        bytes -> {
          StringBuilder line = carriedOneWay.get();
          for (int i = 0; i < bytes.length; i++) {
            line.append((char) bytes[i]);
            bytes[i] = line.toString().endsWith("#RR1 D A") ? (byte) '\n' : bytes[i];
          }
          return bytes;
        });
    rig(conform, folder.resolve("mute")).gives(1, "did not acknowledge part 0");
  }

  @Test
  void aMissingBusyOrSilentPortSaysSo() {
    rig("identify serial:" + folder.resolve("gone")).gives(3, "unplugged");
    rig("identify serial:" + folder.resolve("uart")).gives(3, "is busy");
    try (Pty nobody = new Pty(folder.resolve("quiet"))) {
      rig("identify --timeout 500ms serial:" + folder.resolve("quiet"))
          .gives(3, "no device answers on");
    }
  }

  @Test
  void brokerAndCredentialsAreSetOverTheLineAndOutliveARestart() throws IOException {
    Credentials credentials = new Credentials(folder.resolve("lab"));
    credentials.create(List.of("127.0.0.1"), 0, List.of("wired"));
    try (EmbeddedBroker broker = EmbeddedBroker.start("127.0.0.1", 0, credentials, false)) {
      rig("configure --broker " + broker.uri() + " --credentials", credentials.folder(), port)
          .gives(0, "wired now uses");
      assertThat(firmware.awaitOutput("connected to").output())
          .doesNotContain(credentials.access(broker.uri(), "wired").password());
      firmware.close();
      firmware.start();
      firmware.awaitOutput("connected to " + broker.uri());
    }
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(folder.resolve("wired/broker.store"))))
        .isEqualTo("rw-------");
  }

  @Test
  void aHealthyDeviceAt115200BaudHasNoIncidentsAndItsConsoleTextIsKept() {
    AtomicBoolean greeted = new AtomicBoolean();
    cable.damage(
        bytes -> {
          // What a pty does not do by itself.
          LockSupport.parkNanos(bytes.length * 87_000L);
          String text = new String(bytes, ISO_8859_1);
          boolean inRun = text.startsWith("#RR1 D M") && !greeted.getAndSet(true);
          return inRun ? ("low voltage\r\n" + text).getBytes(ISO_8859_1) : bytes;
        });
    Cli result =
        rig(
                "run grid:6x6 --algorithm kb-fast --timeout 90s --device 14=serial:"
                    + port
                    + " --out",
                folder.resolve("run"))
            .gives(0);
    assertThat(result.out()).doesNotContain("incidents");
    assertThat(folder.resolve("run/logs/wired.log")).content().contains("low voltage");
  }

  @Test
  void aDeviceThatIsAlsoOnTheBrokerGetsEachTickOnceFromAMediumServer() {
    firmware.close();
    String broker = SharedBroker.URI;
    try (Child both =
            Child.firmware(
                    folder,
                    "both",
                    "--serial",
                    folder.resolve("uart"),
                    "--broker",
                    broker,
                    "--verbose")
                .awaitOutput("connected");
        Child medium =
            Child.jar(folder, "medium-server", "128m", "--broker", broker, "--medium-id", "once");
        MqttConnection spy =
            new MqttConnection(BrokerAccess.anonymous(broker), null, new Switchboard())) {
      AtomicInteger overTheBroker = new AtomicInteger();
      spy.subscribe(
          List.of(Topics.DEVICE.in("both")), (topic, packet) -> overTheBroker.incrementAndGet());
      spy.connect();
      rig(
              "run path:3 --timeout 90s --medium once --broker "
                  + broker
                  + " --device 1=serial:"
                  + port
                  + " --out",
              folder.resolve("run"))
          .gives(0, "1 on both");
      assertThat(overTheBroker).hasValue(0);
      assertThat(
              RecordedRun.open(folder.resolve("run")).result().lab().devices().get(0).roundTrip())
          .isNotNull();
    }
  }
}
