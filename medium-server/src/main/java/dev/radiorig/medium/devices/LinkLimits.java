package dev.radiorig.medium.devices;

import dev.radiorig.wire.Codec;

/**
 * What is known of a device and its link before a run.
 *
 * @param maxPacket the bytes of the largest packet that it can take in
 * @param transferMillis how long the run's largest exchange is on the line
 */
public record LinkLimits(int maxPacket, long transferMillis) {
  public static final LinkLimits DEFAULT = new LinkLimits(Codec.MAX_PACKET_BYTES, 0);
}
