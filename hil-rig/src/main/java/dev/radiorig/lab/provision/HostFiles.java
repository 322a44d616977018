package dev.radiorig.lab.provision;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one host alone gets: its settings, and no secret but its own or those of its boards. */
final class HostFiles {
  private static final List<String> NO_RELAY = List.of("off");

  /** The value that makes provision.sh remove a setting. */
  private static final String REMOVED = "";

  private final Provisioner.Settings settings;
  private final Map<String, byte[]> secrets = new LinkedHashMap<>();
  private final Map<String, String> config = new LinkedHashMap<>();

  /** {@code ids} is what stands before the {@code =} of the host's argument, if anything does. */
  HostFiles(Provisioner.Settings settings, @Nullable String ids, String hostName) {
    this.settings = settings;
    if (settings.broker() != null) {
      config.put("broker", BrokerAccess.anonymous(settings.broker()).uri());
    }
    if (settings.relay().isEmpty() || settings.relay().equals(NO_RELAY)) {
      setUpDevice(ids, hostName);
    } else {
      setUpRelay(ids, hostName);
    }
  }

  private void setUpDevice(@Nullable String givenId, String hostName) {
    if (givenId != null && givenId.contains(",")) {
      throw new InputException("a device has one id; several, as in " + givenId + ", need --relay");
    }
    if (settings.relay().equals(NO_RELAY)
        || settings.serial() != null
        || settings.credentials() != null) {
      config.put("relay", REMOVED);
      config.put("password-dir", REMOVED);
    }
    if (settings.serial() != null) {
      config.put("serial", settings.serial());
    }
    if (givenId == null && settings.credentials() == null) {
      return;
    }
    String id = givenId == null ? hostName.replaceFirst("\\.(?!\\d).*", "") : givenId;
    config.put("device-id", Topics.requireId(id));
    if (settings.credentials() != null) {
      addPassword("password", id, settings.credentials());
      config.put("password-file", "/etc/radiorig/password");
    }
  }

  private void setUpRelay(@Nullable String boardIds, String hostName) {
    if (settings.serial() != null) {
      throw new InputException("a relay is no device, so give one of --serial and --relay");
    }
    if (settings.relay().stream().anyMatch(port -> !port.startsWith("/"))) {
      throw new InputException(
          "--relay takes full paths on the Pi, such as '/dev/ttyACM*', or the word off");
    }
    config.put("relay", String.join(",", settings.relay()));
    config.put("serial", REMOVED);
    Credentials credentials = settings.credentials();
    if (credentials == null) {
      if (boardIds != null) {
        throw new InputException(
            "a relay's boards bring their own ids; name them only to give them --credentials");
      }
      return;
    }
    if (boardIds == null) {
      throw new InputException(
          "a relay needs the passwords of its boards; name them as ID,ID=" + hostName);
    }
    for (String id : boardIds.split(",", -1)) {
      addPassword("board-" + Topics.requireId(id) + ".password", id, credentials);
    }
    config.put("password-dir", "/etc/radiorig/boards");
    config.put("password-file", REMOVED);
    config.put("username", REMOVED);
  }

  private void addPassword(String file, String id, Credentials credentials) {
    BrokerAccess access = credentials.access(requireNonNull(settings.broker()), id);
    secrets.put(file, requireNonNull(access.password()).getBytes(UTF_8));
    secrets.put("ca.pem", requireNonNull(access.caPem()).getBytes(UTF_8));
    config.put("ca-file", "/etc/radiorig/ca.pem");
  }

  Map<String, byte[]> byName() {
    Map<String, byte[]> files = new LinkedHashMap<>(secrets);
    files.put(
        "settings",
        config.entrySet().stream()
            .map(entry -> Text.printable(entry.getKey() + " = " + entry.getValue()) + "\n")
            .collect(joining())
            .getBytes(UTF_8));
    return files;
  }
}
