package dev.radiorig.device;

import dev.radiorig.algorithm.tdma.TdmaAlgorithm;
import dev.radiorig.gpio.Pins;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.Threads;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireException;
import dev.radiorig.wire.WireMessage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Plays a few thousand exchanges with a throw-away device. Java compiles only what has run often,
 * so without this the first several hundred rounds of a process take many times as long as the
 * later ones.
 */
public final class WarmUp {
  private static final int RUNS = 60;
  private static final int TICKS = 25;
  private static final String RUN = "warm-up";
  private static final AtomicBoolean BEGUN = new AtomicBoolean();

  private WarmUp() {}

  /** Plays them, unless this process has done so before, or would log them all. */
  public static void inBackground() {
    if (!VerboseLog.isEnabled() && !BEGUN.getAndSet(true)) {
      Threads.start(RUN, WarmUp::play);
    }
  }

  /** Returns the last reply. */
  static Envelope play() {
    Algorithm algorithm = new TdmaAlgorithm();
    Device device =
        new Device(RUN, 1, Map.of(algorithm.name(), algorithm), new MemoryStore(), Pins.NONE);
    exchange(device, 0, new Request.Lease(RUN, Long.MAX_VALUE));
    exchange(
        device,
        0,
        new Request.Flash(new Image(algorithm.name(), algorithm.version(), "11", null, List.of())));
    long seq = 0;
    for (int run = 0; run < RUNS; run++) {
      exchange(device, ++seq, new Request.Start());
      for (int round = 1; round <= TICKS; round++) {
        WireMessage heard =
            new WireMessage(
                "state",
                List.of(seq),
                List.of(new SourceMessage(round, RUN), new SourceMessage(0, RUN)));
        exchange(device, ++seq, new Request.Tick(round, round % 2 == 0 ? heard : null));
      }
    }
    return exchange(device, ++seq, new Request.Collect());
  }

  private static Envelope exchange(Device device, long seq, Request request) {
    try {
      List<Envelope> replies =
          device.handle(Codec.decode(Codec.encode(Envelope.of(RUN, 0, seq, request))));
      return Codec.decode(Codec.pack(replies).get(0)).get(0);
    } catch (WireException e) {
      throw new IllegalStateException("the codec does not read what it wrote", e);
    }
  }
}
