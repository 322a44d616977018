package dev.radiorig.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.input.Documents;
import dev.radiorig.input.InputFile;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.LabFile;
import dev.radiorig.link.SerialLink;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to reach the lab. An option outranks the lab file. */
final class LabOptions {
  @Option(
      names = "--lab",
      paramLabel = "FILE",
      description = "Broker, devices and bindings from a YAML file.")
  private @Nullable String location;

  @Mixin private BrokerOptions broker;

  @Option(
      names = "--serial",
      paramLabel = "PATH",
      description =
          "A port, or a pattern such as '/dev/ttyACM*', that may be opened and asked. Repeatable.")
  private List<String> serial = new ArrayList<>();

  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The serial ports' speed. Default: 115200.")
  private @Nullable Integer baud;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long a device or the medium may stay silent. Default: 20s.")
  private @Nullable Duration timeout;

  private @Nullable LabFile loaded;

  LabFile file(Feedback feedback) {
    if (loaded == null) {
      loaded =
          location == null
              ? LabFile.withKeys(Map.of())
              : Documents.read(InputFile.open(location, null, feedback::notice), LabFile.class);
    }
    return loaded;
  }

  LabAccess access(Feedback feedback) {
    LabFile lab = file(feedback);
    broker.uri = either(broker.uri, lab.broker());
    broker.username = either(broker.username, lab.username());
    broker.passwordFile = either(broker.passwordFile, besideFile(lab.passwordFile()));
    broker.caFile = either(broker.caFile, besideFile(lab.caFile()));
    if (broker.uri == null
        && (broker.passwordFile != null || broker.caFile != null || broker.username != null)) {
      throw new InputException("credentials are given, but no --broker");
    }
    List<String> ports =
        Stream.concat(serial.stream(), requireNonNullElse(lab.serial(), List.<String>of()).stream())
            .toList();
    return new LabAccess(
        broker.uri == null ? null : broker.access(broker.uri, "rig"),
        ports,
        requireNonNullElse(either(baud, lab.baud()), SerialLink.DEFAULT_BAUD),
        requireNonNullElse(lab.devices(), List.of()),
        requireNonNullElse(
            either(timeout, lab.timeout() == null ? null : Durations.parse(lab.timeout())),
            LabAccess.DEFAULT_TIMEOUT),
        requireNonNullElse(lab.reset(), Map.of()));
  }

  /**
   * A lab file that reaches the same lab as these options, once {@link #access} has merged them.
   */
  LabFile describe(LabAccess access, List<String> devices) {
    return new LabFile(
        Documents.FORMAT,
        broker.uri,
        broker.username,
        absolute(broker.passwordFile),
        absolute(broker.caFile),
        access.serialPorts().isEmpty() ? null : access.serialPorts(),
        access.baud() == SerialLink.DEFAULT_BAUD ? null : access.baud(),
        null,
        null,
        devices,
        null,
        access.resets().isEmpty() ? null : access.resets());
  }

  private @Nullable Path besideFile(@Nullable String path) {
    return path == null ? null : Path.of(requireNonNull(location)).resolveSibling(path);
  }

  private static @Nullable String absolute(@Nullable Path path) {
    return path == null ? null : path.toAbsolutePath().normalize().toString();
  }

  private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
    return first != null ? first : second;
  }
}
