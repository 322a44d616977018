package dev.radiorig.run;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.radiorig.json.Json;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.wire.Reply;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Devices that are odd but lawful pass, and those that only look sound do not. */
class DeviceVerdictsTest {
  private static final AtomicInteger DEVICES = new AtomicInteger();

  private final String id = "odd-" + DEVICES.incrementAndGet();
  private final String broker = " --broker " + SharedBroker.URI + " --out";

  @TempDir Path folder;

  /** A device whose replies' bodies are edited as JSON. */
  private TestDevice editing(Consumer<ObjectNode> edit) {
    return TestDevice.tampering(
        SharedBroker.URI,
        id,
        reply -> {
          ObjectNode json = Json.MAPPER.valueToTree(reply);
          edit.accept((ObjectNode) json.get("body"));
          return List.of(Json.bytes(json));
        });
  }

  private Cli run(String options) {
    return rig("run path:3 " + options + "--device 1=" + id + broker, folder.resolve("run"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyOptionalKeyMayBeLeftOutOrBeNull(boolean asNull) {
    List<String> keys =
        List.of(
            "instance",
            "stored",
            "maxPacket",
            "maxPart",
            "maxMessages",
            "randomised",
            "collisionDetection",
            "readsMessages",
            "problem",
            "air",
            "recovered",
            "micros");
    assertThat(
            Stream.of(Reply.Info.class, Reply.Next.class)
                .flatMap(type -> Arrays.stream(type.getRecordComponents()))
                .filter(part -> part.getAnnotatedType().isAnnotationPresent(Nullable.class))
                .map(RecordComponent::getName)
                .filter(key -> !key.equals("lease")))
        .containsExactlyInAnyOrderElementsOf(keys);
    try (TestDevice device =
        editing(
            body -> {
              body.remove(keys);
              if (asNull) {
                keys.forEach(body::putNull);
                Stream.of("lease", "source", "seed", "message", "rounds", "data")
                    .forEach(
                        key ->
                            Stream.of("", "/image", "/action", "/action/message")
                                .map(body::at)
                                .filter(JsonNode::isObject)
                                .forEach(
                                    part ->
                                        ((ObjectNode) part).putIfAbsent(key, NullNode.instance)));
              }
            })) {
      run("--deadline 60s ").gives(0);
      rig("conform " + id + " --algorithm kb --check replay" + broker, folder.resolve("conform"))
          .gives(0);
    }
  }

  @Test
  void aDeviceThatLacksRawBytesIsRefusedBeforeItIsFlashed() {
    List<String> replies = new CopyOnWriteArrayList<>();
    try (TestDevice device =
        editing(body -> replies.add(body.without("readsMessages").get("type").asText()))) {
      run("--algorithm piecemeal ").gives(3, "does not list piecemeal under readsMessages");
    }
    assertThat(replies).doesNotContain("stored");
  }

  @Test
  void aDeadlineGoesByTheDevicesOwnClock() {
    try (TestDevice device =
        editing(
            body -> {
              if (body.has("micros")) {
                body.put("micros", body.get("round").asInt() == 3 ? 1_001 : 1_000);
              }
            })) {
      run("--algorithm tdma --deadline 1ms ")
          .gives(1, "missed the deadline of 1 ms in round 3: it answered after 1.001 ms");
    }
  }

  @Test
  void aDeviceThatHangsMissesTheDeadlineAlthoughAVirtualNodeTakesOver() {
    try (TestDevice device =
        TestDevice.lying(
            SharedBroker.URI,
            id,
            reply -> reply instanceof Reply.Next next && next.round() > 2 ? null : reply)) {
      run("--deadline 60s --takeover --timeout 2s ").gives(1, "it never answered");
    }
  }

  @Test
  void explainNamesADeviceThatDepartedInsteadOfALoss() {
    try (TestDevice device =
        editing(
            body -> {
              if (body.path("round").asInt(-1) == 0) {
                body.putObject("action").put("do", "stop");
              }
            })) {
      run("--loss 0.3 ").gives(1);
    }
    rig("explain", folder.resolve("run"))
        .gives(
            0,
            "The cause is a device",
            "device " + id + " (node 1) departed from the model in round 1");
  }

  @Test
  void conformFailsADeviceThatResetsUnasked() {
    AtomicInteger infos = new AtomicInteger();
    try (TestDevice device =
        editing(
            body -> {
              if (body.has("instance") && infos.incrementAndGet() > 2) {
                body.put("instance", "another");
              }
            })) {
      rig("conform " + id + " --algorithm flood --check lease" + broker, folder)
          .gives(1, "restarted unasked");
    }
  }

  @Test
  void conformFailsADeviceWithOnlyOtherVersions() {
    Algorithm flood = Networks.CATALOG.algorithms().get("flood");
    Algorithm later =
        new Algorithm() {
          @Override
          public String name() {
            return flood.name();
          }

          @Override
          public int version() {
            return 99;
          }

          @Override
          public NodeProgram create(NodeSetup setup) {
            return flood.create(setup);
          }
        };
    try (TestDevice device =
        new TestDevice(SharedBroker.URI, id, 1, Map.of("flood", later), TestDevice::unchanged)) {
      rig("conform " + id + broker, folder.resolve("all"))
          .gives(1, "no algorithm was checked", "--protocol-only");
    }
  }
}
