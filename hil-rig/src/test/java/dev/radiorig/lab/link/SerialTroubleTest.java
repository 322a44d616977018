package dev.radiorig.lab.link;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.device.Device;
import dev.radiorig.gpio.Pins;
import dev.radiorig.json.Json;
import dev.radiorig.link.SerialLink;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.Threads;
import dev.radiorig.testing.Cable;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.Pty;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Boards on a serial line that have little room, or something to say beside the protocol. */
class SerialTroubleTest {
  private static final String BAUD = " --baud 4000000";

  @TempDir Path folder;
  private final Deque<AutoCloseable> hardware = new ArrayDeque<>();

  @AfterEach
  void unplug() throws Exception {
    while (!hardware.isEmpty()) {
      hardware.pop().close();
    }
  }

  private Path port() {
    return folder.resolve("ttyACM0");
  }

  private Cli run(String options) {
    return rig(
        "run path:3 --algorithm round-robin --device 1=serial:"
            + port()
            + BAUD
            + " "
            + options
            + " --out",
        folder.resolve("run"));
  }

  /** A board that answers all that it is sent with this text. */
  private void plugInBoardThatWrites(String text) {
    Pty pty = new Pty(port());
    hardware.push(pty);
    Threads.start(
        "board",
        () -> {
          while (pty.isOpen()) {
            if (new String(pty.read(), US_ASCII).contains("#RR1")) {
              pty.write(text.getBytes(UTF_8));
            }
          }
        });
  }

  /** The real device behind a receive buffer that keeps so many bytes of a line. */
  private void plugInBoard(int buffer, String declared, BiPredicate<SerialLink, Envelope> answers) {
    Cable cable = new Cable(port(), folder.resolve("uart"));
    hardware.push(cable);
    ThreadLocal<StringBuilder> lines = ThreadLocal.withInitial(StringBuilder::new);
    cable.damage(bytes -> cutRigsLines(lines.get(), bytes, buffer));
    Device device =
        new Device("small", 1, Networks.CATALOG.algorithms(), new MemoryStore(), Pins.NONE);
    String info = "\"type\":\"info\"";
    hardware.push(
        SerialLink.open(
            folder.resolve("uart").toString(),
            4_000_000,
            SerialLink.End.DEVICE,
            (link, packet) -> {
              List<Envelope> requests = TestDevice.decode(packet);
              if (answers.test((SerialLink) link, requests.get(0))) {
                device
                    .handle(requests)
                    .forEach(
                        reply ->
                            link.send(
                                Json.text(reply).replace(info, info + declared).getBytes(UTF_8)));
              }
            }));
  }

  private void plugInBoard(int buffer, String declared) {
    plugInBoard(buffer, declared, (line, request) -> true);
  }

  private static byte[] cutRigsLines(StringBuilder line, byte[] bytes, int buffer) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    for (byte next : bytes) {
      line.append((char) next);
      if (next == '\n' || line.length() <= buffer || line.indexOf("#RR1 R") != 0) {
        kept.write(next);
      }
      if (next == '\n') {
        line.setLength(0);
      }
    }
    return kept.toByteArray();
  }

  private String longMessage() throws IOException {
    return "--messages "
        + Files.writeString(folder.resolve("messages.csv"), "0," + "x".repeat(600) + "\n");
  }

  @Test
  void aSmallBufferServesIfTheDeviceDeclaresItsPartSize() throws IOException {
    plugInBoard(256, ",\"maxPart\":96");
    run(longMessage()).gives(0, "1 on small");
  }

  @Test
  void aSmallBufferThatIsNotDeclaredIsNamedOnceWithItsRemedies() throws IOException {
    plugInBoard(256, "");
    assertThat(
            run(longMessage() + " --timeout 2s")
                .gives(
                    3, "acknowledges short frames", "declare maxPart", "-DRR_PART_SIZE=", "enlarge")
                .err())
        .containsOnlyOnce("acknowledges short frames");
  }

  @Test
  void aBufferTooSmallForTheGreetingMustGrow() {
    plugInBoard(64, "");
    run("--timeout 2s").gives(3, "cannot be greeted", "at least 161 bytes");
  }

  @Test
  void aPartSizeBelowTheGreetingIsRefused() {
    plugInBoard(256, ",\"maxPart\":20");
    run("--timeout 90s").gives(3, "maxPart must be at least 96");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"PANIC: radio #2 failed\r\n", "\033[0;31mPANIC: radio #2 failed\033]0;title\007"})
  void aBoardThatOnlyWritesTextIsQuotedAndLogged(String text) {
    plugInBoardThatWrites(text);
    assertThat(run("--timeout 1s").gives(3, "writes 'PANIC: radio #2 failed").err())
        .doesNotContain("\033");
    assertThat(folder.resolve("run/logs/serial-ttyACM0.log"))
        .content()
        .contains("PANIC: radio #2 failed")
        .doesNotContain("\033");
  }

  @Test
  void whatABoardWroteBeforeItsAnswerAndBeforeItsSilenceIsKept() {
    plugInBoard(
        2_000,
        "",
        (line, request) -> {
          boolean hangs = request.body() instanceof Request.Tick;
          if (hangs || request.body() instanceof Request.Hello) {
            line.writeRaw(
                (hangs ? "#RR1 D E 0000002a 0000 eyJ2PANIC: stack overflow\n" : "booting\n")
                    .getBytes(UTF_8));
          }
          return !hangs;
        });
    run("--timeout 1s").gives(3, "did not answer", "PANIC: stack overflow");
    assertThat(folder.resolve("run/logs/small.log")).content().contains("booting", "PANIC");
  }
}
