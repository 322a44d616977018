package dev.radiorig.wire;

import dev.radiorig.json.Json;
import java.util.Map;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Reception;
import org.jspecify.annotations.Nullable;

/** What the rig or the medium says to a device. */
public sealed interface Request extends Body
    permits AirRequest,
        Request.Chained,
        Request.Hello,
        Request.Identify,
        Request.Configure,
        Request.Lease,
        Request.Release,
        Request.Flash,
        Request.Read,
        Request.Beat {
  /** The medium's requests, which are numbered in one chain for each slot. */
  sealed interface Chained extends Request {}

  /** Asks for {@link Reply.Info}. */
  record Hello() implements Request {}

  /** Blinks the LEDs. */
  record Identify(long millis) implements Request {}

  /** Sets the broker and credentials. Accepted on the serial line only. */
  record Configure(BrokerAccess broker) implements Request {}

  /**
   * Takes or renews the device for the envelope's run. The reply is {@link Reply.Info}, which shows
   * who has it.
   *
   * @param log true if the run wants the lines of the device's log
   */
  record Lease(String holder, long millis, @Nullable Boolean log) implements Request {
    public Lease(String holder, long millis) {
      this(holder, millis, null);
    }
  }

  record Release() implements Request {}

  record Flash(Image image) implements Request {}

  /** Asks for the image as the store holds it. */
  record Read() implements Request {}

  /**
   * Builds the program afresh and asks for its first action.
   *
   * @param callMillis how long any one call to the program may take before the device gives it up
   * @param timed true if the run wants to know how long each call took
   * @param sleep true from a rig that knows the action {@code sleep}, and with it raw bytes
 * @param recovered true if the run wants to know which messages an algorithm that reads them has come by
 */
  record Start(@Nullable Long callMillis, @Nullable Boolean timed, @Nullable Boolean sleep, @Nullable Boolean recovered)
      implements Chained {
    /** As a rig sends it that knows none of the optional keys. */
public static final Start OF_FIRST_RELEASE = Json.MAPPER.convertValue(Map.of("type", "start"), Start.class);

public Start() {
      this(null, null);
    }

    public Start(@Nullable Long callMillis, @Nullable Boolean timed) {
      this(callMillis, timed, true, true);
    }
  }

  /**
   * A round has ended in which the node transmitted, heard something or stopped waiting.
   *
   * @param noise true if signals reached it of which it decoded none, and it has asked to know
   */
  record Tick(long round, @Nullable WireMessage heard, @Nullable Boolean noise) implements Chained {
    public Tick(long round, @Nullable WireMessage heard) {
      this(round, heard, null);
    }

    public static Tick of(long round, Reception reception, SourceTable table) {
      return new Tick(
          round,
          reception.heard().map(message -> WireMessage.of(message, table)).orElse(null),
          reception.equals(Reception.NOISE) ? true : null);
    }

    public Reception reception(SourceTable table) {
      if (heard != null) {
        return new Reception.Heard(heard.toMessage(table));
      }
      return Boolean.TRUE.equals(noise) ? Reception.NOISE : Reception.SILENCE;
    }
  }

  /** A round begins. It needs no reply, and is also what the public tick topic carries. */
  record Beat(long round) implements Request {}

  /** Asks for the source messages that the node holds. */
  record Collect() implements Chained {}
}
