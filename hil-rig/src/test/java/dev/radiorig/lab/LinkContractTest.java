package dev.radiorig.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.testing.Cable;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What both kinds of link owe: packets arrive whole and in order, up to the size limit. */
class LinkContractTest {
  @TempDir Path folder;
  private final List<byte[]> received = new CopyOnWriteArrayList<>();

  private void check(Link link) {
    Random random = new Random(1);
    List<byte[]> packets =
        IntStream.of(1, 767, 768, 769, 5_000, Codec.MAX_PACKET_BYTES, 2)
            .mapToObj(byte[]::new)
            .toList();
    packets.forEach(random::nextBytes);
    packets.forEach(link::send);
    Child.eventually(() -> assertThat(received.size()).isEqualTo(packets.size()));
    assertThat(received).containsExactlyElementsOf(packets);
  }

  @Test
  void overMqtt() {
    try (MqttConnection connection =
        new MqttConnection(BrokerAccess.anonymous(SharedBroker.URI), null, new Switchboard())) {
      connection.subscribe(List.of("contract"), (topic, packet) -> received.add(packet));
      connection.connect();
      check(connection.link("contract"));
    }
  }

  @Test
  void overASerialLineThatDamagesSomeFrames() {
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
