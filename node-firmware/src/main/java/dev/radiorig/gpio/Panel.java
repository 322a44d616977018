package dev.radiorig.gpio;

import dev.radiorig.support.Deadline;
import dev.radiorig.support.Threads;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows a node's rounds on its pins. An LED stays lit until the next round that the device hears
 * of.
 */
public final class Panel {
  private static final Duration BLINK = Duration.ofMillis(150);
  private static final List<Pin> LEDS = List.of(Pin.TX, Pin.RX, Pin.DONE);

  private final Pins pins;
  private final Set<Pin> lit = EnumSet.noneOf(Pin.class);
  private long round;
  private @Nullable Deadline blinkingUntil;

  public Panel(Pins pins) {
    this.pins = pins;
  }

  public boolean hasPins() {
    return pins != Pins.NONE;
  }

  /** A run begins. */
  public synchronized void reset() {
    round = 0;
    LEDS.forEach(led -> light(led, false));
  }

  /** A round begins: one pulse, however often it is announced. */
  public synchronized void beat(long newRound) {
    if (newRound > round) {
      round = newRound;
      pins.set(Pin.PULSE, true);
      light(Pin.TX, false);
      light(Pin.RX, false);
      pins.set(Pin.PULSE, false);
    }
  }

  public synchronized void light(Pin led, boolean on) {
    boolean changed = on ? lit.add(led) : lit.remove(led);
    if (changed) {
      pins.set(led, on);
    }
  }

  /** Blinks all LEDs for a while, then shows again what they showed. */
  public synchronized void blink(Duration duration) {
    if (blinkingUntil == null) {
      Threads.start(
          "blink",
          () -> {
            boolean on = true;
            while (blinkOnce(on)) {
              Threads.pause(BLINK);
              on = !on;
            }
          });
    }
    blinkingUntil = Deadline.in(duration);
  }

  private synchronized boolean blinkOnce(boolean on) {
    boolean over = blinkingUntil == null || blinkingUntil.hasPassed();
    LEDS.forEach(led -> pins.set(led, over ? lit.contains(led) : on));
    if (over) {
      blinkingUntil = null;
    }
    return !over;
  }
}
