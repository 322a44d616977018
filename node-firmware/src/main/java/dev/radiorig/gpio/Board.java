package dev.radiorig.gpio;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the machine says about itself, below a file system root. */
public final class Board {
  private Board() {}

  /** An id from the board's serial number, or else from the host name. */
  public static String defaultId(Path root) {
    String serial = read(root.resolve("proc/device-tree/serial-number")).replaceFirst("^0+", "");
    String host = read(root.resolve("proc/sys/kernel/hostname")).replaceFirst("\\..*", "");
    String id = serial.isEmpty() ? host : "pi-" + serial;
    if (!Topics.isId(id)) {
      throw new InputException(
          "this machine has no serial number or host name that can be its id; give --device-id");
    }
    return id;
  }

  /** Checks before Pi4J does, which would blame a missing jar for a missing permission. */
  static void requireGpio(Path root) {
    if (!read(root.resolve("proc/device-tree/model")).contains("Raspberry Pi")) {
      throw new LabException("this machine is not a Raspberry Pi");
    }
    Path chip = root.resolve("dev/gpiochip0");
    if (!Files.exists(chip)) {
      throw new LabException(chip + " is missing");
    }
    if (!Files.isWritable(chip)) {
      throw new LabException(chip + " is forbidden to this user, who must be in the group gpio");
    }
  }

  private static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(256), UTF_8).replace('\0', ' ').strip();
    } catch (IOException absent) {
      return "";
    }
  }
}
