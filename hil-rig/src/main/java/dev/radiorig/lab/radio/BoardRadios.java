package dev.radiorig.lab.radio;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.AirReply;
import dev.radiorig.wire.Reply;
import java.util.List;
import java.util.Map;

/** Refuses devices that cannot go on the air as asked. */
public final class BoardRadios {
  private BoardRadios() {}

  public static void require(Map<String, Reply.Info> devices, String phy, int frameBytes) {
    List<String> without =
        devices.entrySet().stream()
            .filter(device -> device.getValue().air() == null)
            .map(Map.Entry::getKey)
            .toList();
    if (!without.isEmpty()) {
      throw new InputException(
          (without.size() == 1
                  ? "device " + without.get(0) + " has"
                  : "devices " + Text.some(without) + " have")
              + " no radio to go on the air with, or firmware that is too old for it");
    }
    devices.forEach(
        (id, info) -> {
          AirReply.Abilities radio = requireNonNull(info.air());
          if (!radio.phys().contains(phy)) {
            throw new InputException(
                "device "
                    + id
                    + " does not have the phy "
                    + phy
                    + "; it has "
                    + Text.excerpt(Text.some(radio.phys()), 200));
          }
          if (radio.maxFrame() < frameBytes) {
            throw new InputException(
                "device "
                    + id
                    + " sends frames of up to "
                    + Text.count(radio.maxFrame(), "byte")
                    + ", not "
                    + frameBytes
                    + "; give --mtu "
                    + radio.maxFrame());
          }
        });
  }

  /** The tag under which a run's boards know each other's frames. */
  static int tagOf(String run) {
    return (int) (Hashing.of(run) & 0xffff);
  }

  /**
   * How many entries of a journal or a survey fit one reply, which is about as large as a request
   * may be.
   */
  static int entriesPerReply(Reply.Info info) {
    return Math.max(8, Math.min(256, requireNonNullElse(info.maxPacket(), Integer.MAX_VALUE) / 32));
  }
}
