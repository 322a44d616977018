package dev.radiorig.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;

/** A process that a test started. Closing it kills it. */
public final class Child implements AutoCloseable {
  public static final Duration WAIT_LIMIT = Duration.ofMinutes(3);

  private final ProcessBuilder builder;
  private final Path log;
  private volatile Process process;

  public Child(Path folder, List<?> command) {
    try {
      log = Files.createTempFile(folder, "child", ".log");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    builder =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    start();
  }

  /** One of the project's runnable jars. */
  public static Child jar(Path folder, String module, String heap, Object... arguments) {
    return new Child(folder, jarCommand(folder, module, heap, Arrays.stream(arguments)));
  }

  private static List<?> jarCommand(Path folder, String module, String heap, Stream<?> arguments) {
    return Stream.concat(
            Stream.of(
                Tools.JAVA,
                "-Xmx" + heap,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                Tools.PROJECT.resolve(module + "/target/" + module + ".jar")),
            arguments)
        .toList();
  }

  public static List<?> firmwareCommand(Path folder, String id, Object... options) {
    return jarCommand(
        folder,
        "node-firmware",
        "32m",
        Stream.concat(
            Stream.of("--device-id", id, "--state-dir", folder.resolve(id)),
            Arrays.stream(options)));
  }

  public static Child firmware(Path folder, String id, Object... options) {
    return new Child(folder, firmwareCommand(folder, id, options));
  }

  public static Child rig(Path folder, Object... arguments) {
    return jar(folder, "hil-rig", "512m", arguments);
  }

  public void start() {
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Process process() {
    return process;
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Child awaitOutput(String text) {
    eventually(() -> assertThat(output()).contains(text));
    return this;
  }

  public Cli finish() {
    eventually(() -> assertThat(process.isAlive()).as(this::output).isFalse());
    return new Cli(process.exitValue(), output(), "");
  }

  /** For work that takes longer than any test may. */
  public Cli finish(Duration limit) {
    process.onExit().orTimeout(limit.toSeconds(), TimeUnit.SECONDS).join();
    return finish();
  }

  /** Waits until an assertion holds. */
  public static void eventually(ThrowingRunnable assertion) {
    await()
        .atMost(WAIT_LIMIT)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .dontCatchUncaughtExceptions()
        .untilAsserted(assertion);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
