package dev.radiorig.lab.lease;

import static java.util.Objects.requireNonNull;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.util.Map;

/** Gives leased devices their images. */
final class Flasher {
  private final DeviceClient client;
  private final Map<Address, Image> images;

  Flasher(DeviceClient client, Map<Address, Image> images) {
    this.client = client;
    this.images = images;
  }

  /** Flashes all in parallel, and returns when each has read back exactly its image. */
  void flash() {
    client.call(
        "flash", images.keySet(), address -> new Request.Flash(imageOf(address)), Reply.Ok.class);
    client
        .call("read-back", images.keySet(), address -> new Request.Read(), Reply.Stored.class)
        .forEach((address, stored) -> compare(address, stored.image()));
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
