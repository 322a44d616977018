package dev.radiorig.lab.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.firmware.FirmwareMain;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import dev.radiorig.support.OutputTail;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Firmware processes on this machine. They end when this is closed, and also when this process is
 * killed, since they watch their standard input.
 */
public final class FirmwareProcesses implements AutoCloseable {
  private static final int LINE_BYTES = 300;
  private static final int SIGNALLED = 128;

  private record Started(String id, Process process, OutputTail words) {}

  private final List<Started> devices = new ArrayList<>();
  private final Path stateFolder;

  public FirmwareProcesses() {
    try {
      stateFolder = Files.createTempDirectory("radiorig-devices");
    } catch (IOException e) {
      throw new LabException("cannot create a folder for the devices: " + Causes.of(e), e);
    }
  }

  /** Starts a device from the firmware classes that the rig's own jar holds. */
  public void start(String id, String brokerUri) {
    ProcessBuilder firmware =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx32m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            FirmwareMain.class.getName(),
            "--device-id",
            id,
            "--state-dir",
            stateFolder.resolve(id).toString(),
            "--broker",
            brokerUri,
            "--gpio",
            "off",
            "--exit-with-stdin");
    firmware.environment().remove(BrokerOptions.PASSWORD_VARIABLE);
    try {
      Process process = firmware.redirectErrorStream(true).start();
      OutputTail words = new OutputTail();
      ProcessOutput.follow(
          process.getInputStream(), LINE_BYTES, line -> words.add(new String(line, UTF_8)));
      devices.add(new Started(id, process, words));
    } catch (IOException e) {
      throw new LabException("cannot start the device " + id + ": " + Causes.of(e), e);
    }
  }

  /** Ends the devices, and fails with the words of one that had given up by itself. */
  @Override
  public void close() {
    Optional<Started> failed =
        devices.stream()
            .filter(
                device -> !device.process().isAlive() && device.process().exitValue() < SIGNALLED)
            .findFirst();
    devices.forEach(device -> device.process().destroyForcibly());
    devices.forEach(device -> device.process().onExit().join());
    removeState();
    if (failed.isPresent()) {
      Started device = failed.get();
      throw new LabException(
          "device "
              + device.id()
              + " ended with exit status "
              + device.process().exitValue()
              + device.words().asClause());
    }
  }

  private void removeState() {
    try (Stream<Path> files = Files.walk(stateFolder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new LabException("cannot remove " + stateFolder + ": " + Causes.of(e), e);
    }
  }
}
