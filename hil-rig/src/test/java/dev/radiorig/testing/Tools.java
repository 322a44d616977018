package dev.radiorig.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Programs that some tests need. Without one the test is skipped, unless RADIORIG_REQUIRE_TOOLS is
 * set, as in CI.
 */
public final class Tools {
  public static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  private Tools() {}

  public static String require(String name) {
    Optional<Path> found =
        Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(":"))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    need(found.isPresent(), name + " is not installed");
    return found.orElseThrow().toString();
  }

  public static void need(boolean present, String whatIsMissing) {
    assertThat(present || System.getenv("RADIORIG_REQUIRE_TOOLS") == null)
        .as(whatIsMissing)
        .isTrue();
    assumeTrue(present, whatIsMissing);
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
