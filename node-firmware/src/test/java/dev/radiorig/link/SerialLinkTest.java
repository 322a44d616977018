package dev.radiorig.link;

import dev.radiorig.testing.Cable;
import dev.radiorig.testing.LinkContract;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialLinkTest extends LinkContract {
  @TempDir Path folder;

  @Test
  void packetsCrossALineThatDamagesSomeFrames() {
    try (Cable cable = new Cable(folder.resolve("rig"), folder.resolve("device"));
        SerialLink device =
            SerialLink.open(
                folder.resolve("device").toString(),
                921_600,
                SerialLink.End.DEVICE,
                (link, packet) -> received.add(packet));
        SerialLink rig =
            SerialLink.open(
                folder.resolve("rig").toString(),
                921_600,
                SerialLink.End.RIG,
                (link, packet) -> {})) {
      AtomicInteger chunks = new AtomicInteger();
      cable.damage(
          bytes ->
              chunks.incrementAndGet() % 500 == 3 ? Arrays.copyOf(bytes, bytes.length / 2) : bytes);
      check(rig);
    }
  }
}
