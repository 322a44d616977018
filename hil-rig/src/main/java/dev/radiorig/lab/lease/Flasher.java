package dev.radiorig.lab.lease;

import static java.util.Objects.requireNonNull;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Gives leased devices their images. */
final class Flasher {
  private static final int TRIES = 3;

  private final DeviceClient client;
  private final Map<Address, Image> images;

  Flasher(DeviceClient client, Map<Address, Image> images) {
    this.client = client;
    this.images = images;
  }

  /** Flashes all in parallel, and returns when each has read back exactly its image. */
  void flash() {
    Set<Address> unconfirmed = new LinkedHashSet<>(images.keySet());
    for (int tries = 1; !unconfirmed.isEmpty(); tries++) {
      client.call(
          "flash", unconfirmed, address -> new Request.Flash(imageOf(address)), Reply.Ok.class);
      for (Map.Entry<Address, Reply> read :
          client.ask("read-back", unconfirmed, address -> new Request.Read()).entrySet()) {
        // A device without a store may have rebooted between the two.
        if (tries == TRIES
            || !(read.getValue() instanceof Reply.Refused refused
                && refused.is(Reply.Refused.STORE))) {
          compare(
              read.getKey(),
              DeviceClient.expect("read-back", read.getKey(), read.getValue(), Reply.Stored.class)
                  .image());
          unconfirmed.remove(read.getKey());
        }
      }
    }
  }

  /** Sends a device its image again. Whoever found it missing goes on asking until it is there. */
  void flashAgain(Address address) {
    if (images.containsKey(address)) {
      client.tell(address, new Request.Flash(imageOf(address)));
    }
  }

  private Image imageOf(Address address) {
    return requireNonNull(images.get(address));
  }

  private void compare(Address address, Image stored) {
    Image wanted = imageOf(address);
    if (!stored.equals(wanted)) {
      throw new LabException(
          "read-back: device "
              + address
              + (stored.label().equals(wanted.label())
                  ? " holds another algorithm, message or advice than it was flashed with"
                  : " holds the label '"
                      + Text.excerpt(stored.label(), 64)
                      + "' instead of '"
                      + wanted.label()
                      + "'"));
    }
  }
}
