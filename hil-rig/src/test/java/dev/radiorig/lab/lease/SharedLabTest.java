package dev.radiorig.lab.lease;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.radiorig.device.Device;
import dev.radiorig.device.DeviceLog;
import dev.radiorig.gpio.Pins;
import dev.radiorig.json.Json;
import dev.radiorig.lab.broker.EmbeddedBroker;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.store.Store;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Several users and devices in all states of health, on a broker of their own. */
@Tag("slow")
class SharedLabTest {
  private static final EmbeddedBroker BROKER = EmbeddedBroker.onLoopback(0);
  private static final String URI = BROKER.uri();

  @TempDir Path folder;

  @AfterAll
  static void stopBroker() {
    BROKER.close();
  }

  private Cli run(String name, String options) {
    return rig("run path:3 " + options + " --broker " + URI + " --out", folder.resolve(name));
  }

  private static Store readOnly() {
    return new Store() {
      @Override
      public <T> Optional<T> load(String name, Class<T> type) {
        return Optional.empty();
      }

      @Override
      public void save(String name, Object value) {
        throw new LabException("cannot write the store: Read-only file system");
      }

      @Override
      public void delete(String name) {}

      @Override
      public Optional<String> problem() {
        return Optional.of("cannot write to its state folder: Read-only file system");
      }
    };
  }

  @Test
  void aSickBoardIsSkippedByNameAndReported() {
    try (TestDevice sick =
            new TestDevice(
                URI,
                new Device("a-sick", 1, Networks.CATALOG.algorithms(), readOnly(), Pins.NONE),
                TestDevice::unchanged);
        TestDevice sound = TestDevice.honest(URI, "b-sound")) {
      run("any", "--device 1=any").gives(0, "not used: a-sick", "Read-only", "1 on b-sound");
      run("named", "--device 1=a-sick").gives(3, "a-sick", "Read-only");
      assertThat(rig("devices --broker " + URI).out())
          .containsPattern("a-sick .* sick .*Read-only");
      rig("doctor --broker " + URI)
          .gives(
              3, "PROBLEM  device a-sick: cannot write", "b-sound answers on mqtt; it has no GPIO");
    }
  }

  @Test
  void usersQueueInTheOrderOfTheirArrival() throws Exception {
    List<String> order = new CopyOnWriteArrayList<>();
    Device board =
        new Device(
            "wanted",
            1,
            Networks.CATALOG.algorithms(),
            new MemoryStore(),
            Pins.NONE,
            new DeviceLog(
                line ->
                    Optional.of(line)
                        .filter(text -> text.startsWith("flashed"))
                        .ifPresent(order::add)));
    board.handle(
        List.of(
            Envelope.of(
                "first", 0, 1, new Request.Lease("ada@lab since 2030-01-02T12:00:00Z", 600_000))));
    Set<String> waiting = ConcurrentHashMap.newKeySet();
    try (TestDevice device = new TestDevice(URI, board, TestDevice::unchanged);
        MqttConnection spy =
            new MqttConnection(BrokerAccess.anonymous(URI), null, new Switchboard())) {
      run("impatient", "--device 1=wanted --wait 1s")
          .gives(3, "--wait is over: wanted is held by ada@lab since 2030-01-0");
      assertThat(folder.resolve("impatient")).doesNotExist();
      spy.subscribe(
          List.of(Topics.QUEUE), (topic, ticket) -> waiting.add(new String(ticket, UTF_8)));
      spy.connect();
      List<CompletableFuture<Cli>> users = new ArrayList<>();
      for (String options : List.of("tdma --device 1=any", "kb-fast --device 1=wanted")) {
        users.add(
            CompletableFuture.supplyAsync(
                () -> run(options.substring(0, 4), "--wait 3m --algorithm " + options),
                work -> Threads.start("user", work)));
        Child.eventually(() -> assertThat(waiting).hasSize(users.size()));
      }
      board.handle(List.of(Envelope.of("first", 0, 2, new Request.Release())));
      users.forEach(user -> user.join().gives(0, "waiting: wanted is held by ada@lab"));
      assertThat(order).extracting(line -> line.split(" ")[2]).containsExactly("tdma", "kb-fast");
    }
  }

  @Test
  void aFrozenDeviceIsResetByItsCommandAndTheRunGoesOn() throws IOException {
    Path power = folder.resolve("was reset; $HOME");
    AtomicBoolean frozen = new AtomicBoolean();
    UnaryOperator<Reply> freeze =
        reply -> {
          frozen.compareAndSet(false, reply instanceof Reply.Next next && next.round() > 2);
          return frozen.get() && !Files.exists(power) ? null : reply;
        };
    Path lab =
        Files.writeString(
            folder.resolve("lab.yaml"),
            "reset:\n  icy: " + Json.text("touch '" + power + "'") + "\n  broken: 'false'\n");
    try (TestDevice device = TestDevice.lying(URI, "icy", freeze)) {
      assertThat(
              run("run", "--device 1=icy --timeout 15s --lab " + lab).gives(0, "1 reset").digest())
          .isEqualTo(run("virtual", "--seed 1").digest());
      Files.delete(power);
      rig("reset icy --broker " + URI + " --lab", lab).gives(0, "icy was reset, and answers");
      rig("reset broken --broker " + URI + " --lab", lab).gives(3, "failed: exit status 1");
      rig("reset ice --broker " + URI + " --lab", lab).gives(2, "did you mean 'icy'");
      Files.writeString(lab, "reset:\n  icy: ''\n");
      rig("reset icy --lab", lab).gives(2, "lab.yaml", "the reset of icy: the command is empty");
    }
  }

  @Test
  void aSoakTestSumsUpEachBoardAndKeepsEachRun() {
    AtomicInteger collects = new AtomicInteger();
    try (TestDevice device =
        TestDevice.lying(
            URI,
            "soaked",
            reply ->
                reply instanceof Reply.Holding && collects.incrementAndGet() == 2
                    ? new Reply.Holding(List.of())
                    : reply)) {
      assertThat(
              run("soak", "--device 1=soaked --repeat 3")
                  .gives(1, "FAIL  2 of 3 runs passed", "run-2: fail")
                  .out())
          .containsPattern("soaked +2 of 3 +[\\d.]+ ms");
      assertThat(folder.resolve("soak/soak.json")).content().contains("\"passes\": 2");
      rig("replay", folder.resolve("soak/run-3")).gives(0);
    }
  }

  @Test
  void onlyADeviceThatIsGoneCanBeForgotten() {
    try (MqttConnection retired =
            new MqttConnection(BrokerAccess.anonymous(URI), null, new Switchboard());
        TestDevice alive = TestDevice.honest(URI, "alive")) {
      retired.connect();
      retired.closeRetaining(
          Topics.DEVICE.presence("old"), Codec.encode(Envelope.unasked(new Reply.Offline())));
      rig("forget alive --broker " + URI).gives(2, "still answers");
      rig("forget old --broker " + URI).gives(0, "old is forgotten");
      assertThat(rig("devices --broker " + URI).out()).contains("alive").doesNotContain("old");
    }
  }

  @Test
  void eachDeviceIsListedWithItsOwnRoundTrip() throws IOException {
    UnaryOperator<Reply> dawdle =
        reply -> {
          Deadline.in(Duration.ofMillis(150)).await();
          return reply;
        };
    try (TestDevice slow = TestDevice.lying(URI, "p-slow", dawdle);
        TestDevice quick = TestDevice.honest(URI, "q-quick")) {
      Child.eventually(
          () -> {
            JsonNode listed = rig("devices --json --broker " + URI).json().path("devices");
            assertThat(listed.get(1).path("roundTripMillis").asDouble())
                .isLessThan(listed.get(0).path("roundTripMillis").asDouble() / 2);
          });
    }
  }
}
