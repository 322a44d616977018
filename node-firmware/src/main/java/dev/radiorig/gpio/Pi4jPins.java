package dev.radiorig.gpio;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The header of a Raspberry Pi, through Pi4J's gpiod provider. */
public final class Pi4jPins implements Pins {
  private static final Duration BUTTON_POLL = Duration.ofMillis(15);

  private final Context context;
  private final Consumer<String> log;
  private final Map<Pin, DigitalOutput> outputs = new EnumMap<>(Pin.class);
  private @Nullable DigitalInput button;
  private @Nullable Thread poller;

  Pi4jPins(Context context, Map<Pin, Integer> wiring, Consumer<String> log) {
    this.log = log;
    this.context = context;
    wiring.forEach(
        (pin, bcm) -> {
          if (pin == Pin.BUTTON) {
            button =
                context
                    .din()
                    .create(
                        DigitalInput.newConfigBuilder(context)
                            .id(pin.name())
                            .address(bcm)
                            .pull(PullResistance.PULL_UP)
                            .build());
          } else {
            outputs.put(
                pin,
                context
                    .dout()
                    .create(
                        DigitalOutput.newConfigBuilder(context)
                            .id(pin.name())
                            .address(bcm)
                            .initial(DigitalState.LOW)
                            .shutdown(DigitalState.LOW)
                            .build()));
          }
        });
  }

  /**
   * Claims the lines. The provider is named outright, because Pi4J's automatic choice can be a
   * mock.
   *
   * @throws LabException with the reason, if this machine's GPIO cannot be used
   */
  public static Pins open(Map<Pin, Integer> wiring, Consumer<String> log) {
    Board.requireGpio(Path.of("/"));
    try {
      return new Pi4jPins(
          Pi4J.newContextBuilder()
              .noAutoDetect()
              .add(
                  GpioDDigitalOutputProvider.newInstance(), GpioDDigitalInputProvider.newInstance())
              .build(),
          wiring,
          log);
    } catch (RuntimeException | LinkageError e) {
      throw new LabException("Pi4J cannot claim the pins " + wiring + ": " + Causes.of(e), e);
    }
  }

  @Override
  public void set(Pin pin, boolean high) {
    DigitalOutput output = outputs.get(pin);
    try {
      if (output != null) {
        output.setState(high);
      }
    } catch (RuntimeException e) {
      // An LED is no reason to spoil a run.
      outputs.remove(pin);
      log.accept("the " + pin + " line has failed and is no longer driven: " + Causes.of(e));
    }
  }

  /**
   * The button connects its pin to ground. It is polled, because Pi4J's listener thread can end as
   * it starts, and then reports nothing.
   */
  @Override
  public synchronized void onButton(Runnable listener) {
    if (button != null) {
      Debouncer presses = new Debouncer();
      poller =
          Threads.repeat(
              "button",
              BUTTON_POLL,
              () -> {
                if (presses.completesPress(isButtonDown())) {
                  listener.run();
                }
              });
    }
  }

  private synchronized boolean isButtonDown() {
    return button != null && button.isLow();
  }

  @Override
  public synchronized void close() {
    // A line must not be read once its native memory is freed.
    button = null;
    if (poller != null) {
      poller.interrupt();
    }
    context.shutdown();
  }
}
