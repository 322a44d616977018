package dev.radiorig.wire;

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

  public static Envelope of(String run, int slot, long seq, Body body) {
    return new Envelope(VERSION, run, slot, seq, body);
  }

  public static Envelope unasked(Reply body) {
    return of(NO_RUN, 0, 0, body);
  }

  public Envelope reply(Reply answer) {
    return of(run, slot, seq, answer);
  }
}
