package dev.radiorig.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real Mosquitto on loopback. */
public record Mosquitto(Child process, int port) implements AutoCloseable {
  public static Mosquitto start(Path folder, boolean noDelay) throws IOException {
    int port = Tools.freePort();
    return start(
        folder,
        port,
        "listener " + port + "\nallow_anonymous true\nset_tcp_nodelay " + noDelay + "\n");
  }

  public static Mosquitto start(Path folder, int port, String configuration) throws IOException {
    String program = Tools.require("mosquitto");
    // As root it would otherwise become a user who cannot read the test's files.
    Path file =
        Files.writeString(
            folder.resolve("mosquitto-" + port + ".conf"),
            configuration
                    .replaceFirst("(?m)^user .*", "")
                    .replace("listener " + port, "listener " + port + " 127.0.0.1")
                + "user "
                + System.getProperty("user.name")
                + "\n");
    return new Mosquitto(
        new Child(folder, List.of(program, "-c", file)).awaitOutput("running"), port);
  }

  public String uri() {
    return "tcp://127.0.0.1:" + port;
  }

  @Override
  public void close() {
    process.close();
  }
}
