package dev.radiorig.lab.broker;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.radiorig.json.Json;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.testing.LinkContract;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedBrokerTest extends LinkContract {
  @Test
  void itCarriesPacketsAsALinkMust() {
    try (MqttConnection connection =
        new MqttConnection(BrokerAccess.anonymous(SharedBroker.URI), null, new Switchboard())) {
      connection.subscribe(List.of("contract"), (topic, packet) -> received.add(packet));
      connection.connect();
      check(connection.link("contract"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunLeavesNoAddressBehind(boolean withWildcardSubscriber, @TempDir Path folder)
      throws Exception {
    try (EmbeddedBroker broker = forgetfulBroker();
        MqttConnection bystander = connectionTo(broker)) {
      if (withWildcardSubscriber) {
        bystander.subscribe(
            List.of(Topics.TICKS + "+", Topics.ANY_PRESENCE), (topic, packet) -> {});
      }
      bystander.connect();
      rig("run path:3 --transport mqtt --pace 20ms --broker", broker.uri(), "--out", folder)
          .gives(0);
      String run = Json.MAPPER.readTree(folder.resolve("result.json").toFile()).get("run").asText();

      await()
          .untilAsserted(
              () -> assertThat(broker.addresses()).noneMatch(name -> name.contains(run)));
    }
  }

  @Test
  void subscriptionsAndRetainedMessagesOutliveIdleTopics() {
    try (EmbeddedBroker broker = forgetfulBroker();
        MqttConnection early = connectionTo(broker);
        MqttConnection late = connectionTo(broker)) {
      List<String> heard = new CopyOnWriteArrayList<>();
      early.subscribe(List.of(Topics.TICKS + "+", "quiet"), (topic, packet) -> heard.add(topic));
      early.connect();
      early.retain(Topics.DEVICE.presence("pi"), new byte[] {1});
      early.link("idle").send(new byte[] {1});
      early.link(Topics.ticks("run")).send(new byte[] {1});
      await().until(() -> !heard.isEmpty());
      await().until(() -> !broker.addresses().contains("idle"));
      heard.clear();

      late.subscribe(List.of(Topics.ANY_PRESENCE), (topic, packet) -> heard.add(topic));
      late.connect();
      late.link("quiet").send(new byte[] {1});
      late.link(Topics.ticks("run")).send(new byte[] {1});
      await()
          .untilAsserted(
              () ->
                  assertThat(heard)
                      .containsExactlyInAnyOrder(
                          Topics.DEVICE.presence("pi"), "quiet", Topics.ticks("run")));
    }
  }

  private static EmbeddedBroker forgetfulBroker() {
    return EmbeddedBroker.start(EmbeddedBroker.LOOPBACK, 0, null, false, Duration.ofMillis(300));
  }

  private static MqttConnection connectionTo(EmbeddedBroker broker) {
    return new MqttConnection(BrokerAccess.anonymous(broker.uri()), null, new Switchboard());
  }
}
