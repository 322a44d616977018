package dev.radiorig.wire;

import dev.radiorig.json.Json;
import dev.radiorig.support.Text;

/**
 * One message between a device and the rig or the medium.
 *
 * @param v the protocol version
 * @param run the run that it belongs to; {@link #NO_RUN} when a device speaks unasked
 * @param slot which of a host's devices is meant; 0 on an ordinary device
 * @param seq the request's number, which the reply repeats
 */
public record Envelope(int v, String run, int slot, long seq, Body body) {
  public static final int VERSION = 1;
  public static final String NO_RUN = "-";

  private static final int LOGGED_CHARS = 400;

  public static Envelope of(String run, int slot, long seq, Body body) {
    return new Envelope(VERSION, run, slot, seq, body);
  }

  public static Envelope unasked(Reply body) {
    return of(NO_RUN, 0, 0, body);
  }

  public Envelope reply(Reply answer) {
    return of(run, slot, seq, answer);
  }

  /** For a log: the JSON, cut short, and without the password that a configure request holds. */
  public String describe() {
    return body instanceof Request.Configure configure
        ? "configure, with the broker " + configure.broker()
        : Text.excerpt(Json.text(this), LOGGED_CHARS);
  }

  public boolean answers(Envelope request) {
    return run.equals(request.run) && slot == request.slot && seq == request.seq;
  }
}
