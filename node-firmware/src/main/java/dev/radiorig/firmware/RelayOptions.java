package dev.radiorig.firmware;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.support.InputException;
import dev.radiorig.support.SmallFiles;
import dev.radiorig.wire.BrokerAccess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What makes the firmware a relay for boards, and how those get into the broker. */
final class RelayOptions {
  @Option(
      names = "--relay",
      paramLabel = "PORT",
      split = ",",
      description =
          "Be no device, but put the boards on these serial ports onto the broker, each under its"
              + " own id. A port may be a pattern, such as '/dev/ttyACM*'.")
  List<String> ports = new ArrayList<>();

  @Option(
      names = "--password-dir",
      paramLabel = "DIR",
      description = "With --relay: holds each board's password, as ID.password.")
  @Nullable Path passwordDir;

  /** How the board with a given id logs in. All that does not depend on the id is checked now. */
  Function<String, BrokerAccess> accessById(BrokerOptions options, String uri) {
    BrokerAccess shared = options.access(uri, "relay");
    Path folder = passwordDir;
    if (folder == null) {
      return id -> options.access(uri, id);
    }
    if (options.username != null || options.passwordFile != null) {
      throw new InputException(
          "with --password-dir each board logs in under its id; leave out --username and"
              + " --password-file");
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException("--password-dir " + folder + " is not a folder");
    }
    return id -> new BrokerAccess(uri, id, passwordOf(id, folder), shared.caPem());
  }

  private static String passwordOf(String id, Path folder) {
    Path file = folder.resolve(id + ".password");
    if (!Files.exists(file)) {
      throw new InputException(folder + " has no password for " + id);
    }
    return SmallFiles.text(file).lines().findFirst().orElse("");
  }
}
