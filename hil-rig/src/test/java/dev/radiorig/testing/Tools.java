package dev.radiorig.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Programs that some tests need. Without one the test is skipped, unless RADIORIG_REQUIRE_TOOLS is
 * set, as in CI.
 */
public final class Tools {
  public static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private static final int FIRST_PORT = 20_000;
  private static final int LAST_PORT = 32_000;
  private static final int BLOCK_SIZE = 200;
  private static final ServerSocket BLOCK = claimBlock();
  private static final AtomicInteger NEXT_PORT = new AtomicInteger(BLOCK.getLocalPort());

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

  /**
   * A port that stays free until it is used, and while its server restarts: it lies below those
   * that the system hands out, in a block that no other test process draws from.
   */
  public static int freePort() {
    while (true) {
      try (ServerSocket socket = listenOn(NEXT_PORT.incrementAndGet())) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        assertThat(NEXT_PORT).as("a free port").hasValueLessThan(LAST_PORT);
      }
    }
  }

  /** A process owns a block for as long as it listens on the block's first port. */
  private static ServerSocket claimBlock() {
    for (int port = FIRST_PORT; port < LAST_PORT; port += BLOCK_SIZE) {
      try {
        return listenOn(port);
      } catch (IOException taken) {
        // The next block, then.
      }
    }
    throw new IllegalStateException("no block of ports is free");
  }

  private static ServerSocket listenOn(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
  }
}
