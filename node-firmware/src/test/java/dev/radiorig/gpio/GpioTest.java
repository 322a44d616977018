package dev.radiorig.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GpioTest {
  @TempDir Path root;

  private void write(String path, String content) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), content);
  }

  private static Context mockBoard() {
    return Pi4J.newContextBuilder()
        .noAutoDetect()
        .add(MockDigitalOutputProvider.newInstance(), MockDigitalInputProvider.newInstance())
        .build();
  }

  @Test
  void pi4jDrivesTheConfiguredLines() {
    Context context = mockBoard();
    try (Pins pins = new Pi4jPins(context, Pin.wiring("tx=5, rx=off"), line -> {})) {
      pins.set(Pin.TX, true);
      pins.set(Pin.RX, true);

      DigitalOutput tx = context.io("TX");
      assertThat(tx.address()).isEqualTo(5);
      assertThat(tx.isHigh()).isTrue();
      assertThat(context.hasIO("RX")).isFalse();
    }
  }

  @Test
  void theButtonWorksThoughPi4jSendsNoEvent() {
    Context context = mockBoard();
    try (Pins pins = new Pi4jPins(context, Pin.wiring(""), line -> {})) {
      MockDigitalInput button = context.io("BUTTON");
      button.mockState(DigitalState.LOW);
      AtomicInteger presses = new AtomicInteger();
      pins.onButton(presses::incrementAndGet);

      await().until(() -> presses.get() == 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"..._..., 0", "..______.., 1", "._._.___._.., 1", "__.__, 1", "__..__, 2"})
  void aBouncingContactIsOnePress(String levels, long presses) {
    Debouncer debouncer = new Debouncer();
    assertThat(levels.chars().filter(level -> debouncer.completesPress(level == '_')).count())
        .isEqualTo(presses);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tx=27", "led=4", "tx=40", "tx"})
  void aBadWiringIsRefused(String wiring) {
    assertThatThrownBy(() -> Pin.wiring(wiring)).isInstanceOf(InputException.class);
  }

  @Test
  void theIdComesFromTheSerialNumberOrElseTheHostName() throws IOException {
    write("proc/sys/kernel/hostname", "bench-4.lab.example\n");
    assertThat(Board.defaultId(root)).isEqualTo("bench-4");
    write("proc/device-tree/serial-number", "00000000a1b2c3d4\0");
    assertThat(Board.defaultId(root)).isEqualTo("pi-a1b2c3d4");
  }

  @Test
  void missingGpioIsExplained() throws IOException {
    assertThatThrownBy(() -> Board.requireGpio(root)).hasMessageContaining("not a Raspberry Pi");
    write("proc/device-tree/model", "Raspberry Pi 4 Model B\0");
    assertThatThrownBy(() -> Board.requireGpio(root)).hasMessageContaining("gpiochip0 is missing");
  }
}
