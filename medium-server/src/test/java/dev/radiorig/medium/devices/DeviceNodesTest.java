package dev.radiorig.medium.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.radiorig.device.Device;
import dev.radiorig.gpio.Pins;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.job.Job;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.MediumSettings;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.store.Store;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The medium's side of a run, with a real device at the end of a link that the test controls. */
class DeviceNodesTest {
  private static final Graph PATH =
      Graph.of(List.of("a", "b", "c", "d"), new int[] {0, 1, 1, 2, 2, 3});
  private static final NodeImages IMAGES =
      new NodeImages(
          "round-robin",
          1,
          List.of("00", "01", "10", "11"),
          List.of(new SourceMessage(0, "x"), new SourceMessage(1, "y")),
          new int[] {0, -1, -1, 1},
          List.of(),
          null);
  private static final Map<String, Algorithm> ALGORITHMS = Plugins.load(List.of()).algorithms();

  private final Switchboard switchboard = new Switchboard();
  private final Store store = new MemoryStore();
  private final List<String> incidents = new ArrayList<>();
  private final List<Long> rounds = new ArrayList<>();
  private Device device = boot();
  private boolean swallowsNextPacket;

  private Device boot() {
    return new Device("pi", 1, ALGORITHMS, store, Pins.NONE);
  }

  /** Plays with node b on the device; {@code reboots} sees the number of each packet. */
  private RunStatistics play(IntPredicate reboots, LinkLimits limits) {
    device.handle(
        List.of(
            Envelope.of("run", 0, 1, new Request.Lease("test", 600_000)),
            Envelope.of("run", 0, 2, new Request.Flash(IMAGES.imageOf(1)))));
    AtomicInteger packets = new AtomicInteger();
    switchboard.route(
        "pi",
        packet -> {
          device = reboots.test(packets.incrementAndGet()) ? boot() : device;
          if (swallowsNextPacket) {
            swallowsNextPacket = false;
            return;
          }
          assertThatCode(
                  () ->
                      device
                          .handle(Codec.decode(packet))
                          .forEach(reply -> switchboard.receive("pi", Codec.encode(reply))))
              .doesNotThrowAnyException();
        });
    return play(
        new Binding(
            "run", Map.of(1, new Address("pi", 0)), 600_000, false, Map.of("pi", limits), null));
  }

  private RunStatistics play(Binding binding) {
    Consumer<Event> events =
        event -> {
          if (event instanceof Event.Incident incident) {
            incidents.add(incident.kind());
          } else if (event instanceof Event.DeviceStep step) {
            rounds.add(step.round());
          }
        };
    return new Job(PATH, IMAGES, new MediumSettings(Scenario.NONE, 100, 0, false), binding)
        .play(
            ALGORITHMS.get("round-robin"),
            new SourceTable(IMAGES.sources()),
            switchboard,
            null,
            events)
        .statistics();
  }

  private String virtualDigest() {
    return play(new Binding("run", Map.of(), 1, false)).digest();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 8, 9})
  void aRebootBeforeAnyRequestIsMendedByReplayAndEachRoundIsReportedOnce(int request) {
    assertThat(play(number -> number == request, LinkLimits.DEFAULT).digest())
        .isEqualTo(virtualDigest());
    assertThat(incidents).containsExactly("replay");
    assertThat(rounds).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void aRebootInTheMiddleOfAReplayStartsThatOver() {
    assertThat(play(number -> number == 6 || number == 9, LinkLimits.DEFAULT).digest())
        .isEqualTo(virtualDigest());
    assertThat(incidents).containsExactly("replay", "replay");
  }

  /** The link is so slow that, left to itself, the medium would repeat nothing for minutes. */
  @Test
  @Timeout(60)
  void aDeviceThatIsBackIsAskedAgainWithoutWaiting() {
    IntPredicate rebootsUnheard =
        number -> {
          if (number == 3) {
            device = boot();
            swallowsNextPacket = true;
            switchboard.deliver(new Inbound.LinkChange("pi", true, "it is back on the broker"));
          }
          return false;
        };
    assertThat(play(rebootsUnheard, new LinkLimits(Codec.MAX_PACKET_BYTES, 600_000)).digest())
        .isEqualTo(virtualDigest());
    assertThat(incidents).containsExactly("replay");
  }

  @Test
  void onlyTheFirstLossOfStateInARoundRestartsTheTimeOut() {
    DeviceExchange exchange = new DeviceExchange(1, new Address("pi", 0));
    exchange.tell(new DeviceExchange.Input(0, null, false));
    exchange.tell(new DeviceExchange.Input(1, null, false));
    assertThat(exchange.replayFromStart()).isTrue();
    assertThat(exchange.replayFromStart()).isFalse();
    exchange.tell(new DeviceExchange.Input(2, null, false));
    assertThat(exchange.replayFromStart()).isTrue();
  }

  @Test
  void aPacketAboveTheDevicesLimitEndsTheRunWithThatCause() {
    RunStatistics statistics = play(number -> false, new LinkLimits(112, 0));
    assertThat(statistics.ending()).isEqualTo(Ending.LAB_ERROR);
    assertThat(statistics.problem()).contains("round 1", "above the largest that it can take, 112");
  }
}
