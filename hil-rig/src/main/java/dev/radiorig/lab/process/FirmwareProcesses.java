package dev.radiorig.lab.process;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.firmware.FirmwareMain;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Firmware processes on this machine. They end when this is closed, and also when this process is
 * killed, since they watch their standard input.
 */
public final class FirmwareProcesses implements AutoCloseable {
  private final List<Process> processes = new ArrayList<>();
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
      processes.add(
          firmware
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start());
    } catch (IOException e) {
      throw new LabException("cannot start the device " + id + ": " + Causes.of(e), e);
    }
  }

  @Override
  public void close() {
    processes.forEach(Process::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
    try (Stream<Path> files = Files.walk(stateFolder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new LabException("cannot remove " + stateFolder + ": " + Causes.of(e), e);
    }
  }
}
