package dev.radiorig.lab;

import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireAction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs with devices on a real broker, some of which misbehave. */
class DevicesTest {
  private static final String BROKER = SharedBroker.URI;

  @TempDir Path folder;
  private final AtomicInteger runs = new AtomicInteger();

  private Path lastRun() {
    return folder.resolve("run" + runs.get());
  }

  private Cli run(String options) {
    return rig(
        "run grid:3x3 " + options + " --broker " + BROKER + " --out",
        folder.resolve("run" + runs.incrementAndGet()));
  }

  private String virtualDigest() {
    return Runner.simulate(Networks.experiment("grid:3x3", "kb")).digest();
  }

  private static boolean isTransmission(Reply reply) {
    return reply instanceof Reply.Next next && next.action().message() != null;
  }

  private static boolean isAfterRound(Reply reply, long round) {
    return reply instanceof Reply.Next next && next.round() > round;
  }

  @Test
  void aMixedRunHasTheVirtualDigestAndTheSameTrace() throws IOException {
    try (TestDevice a = TestDevice.honest(BROKER, "mixed-a");
        TestDevice farm =
            new TestDevice(
                BROKER, "farm", 3, Networks.CATALOG.algorithms(), TestDevice::unchanged)) {
      run("--algorithm kb").gives(0);
      String trace = Files.readString(lastRun().resolve("trace.jsonl"));
      assertThat(
              run("--device 4=mixed-a --device 0=farm.2 --device 1=farm")
                  .gives(0, "0 on farm.2, 1 on farm, 4 on mixed-a; 6 virtual")
                  .digest())
          .isEqualTo(virtualDigest());
      assertThat(lastRun().resolve("trace.jsonl")).hasContent(trace);
      rig("replay --device 3=mixed-a --broker " + BROKER, lastRun()).gives(0, "SAME");
      run("--device 0=farm.3").gives(3, "farm has 3 slots");
    }
  }

  @Test
  void aDeviceThatWithholdsATransmissionIsNamedAndItsSilenceIsWhatCounts() throws IOException {
    try (TestDevice device =
        TestDevice.lying(
            BROKER,
            "mute",
            reply ->
                isTransmission(reply)
                    ? new Reply.Next(
                        ((Reply.Next) reply).round(), new WireAction("listen", null, 1L), 1)
                    : reply)) {
      run("--coordinator 4 --device 4=mute")
          .gives(
              1,
              "device mute (node 4) departed from the model in round 1: expected transmit init",
              "but got listen",
              "0 lacks");
      assertThat(Files.readString(lastRun().resolve("junit.xml"))).contains("failures=\"3\"");
      rig("replay", lastRun()).gives(1, "DIFFERENT", "device mute");
      rig("replay --device 4=mute --broker " + BROKER, lastRun()).gives(1, "in round 1");
    }
  }

  @Test
  void whatADeviceHoldsIsCheckedByteForByte() {
    UnaryOperator<Reply> alter =
        reply ->
            reply instanceof Reply.Holding holding
                ? new Reply.Holding(
                    holding.messages().stream()
                        .map(
                            message ->
                                new SourceMessage(
                                    message.id(), message.text().replace("from 7", "From 7")))
                        .toList())
                : reply;
    try (TestDevice device = TestDevice.lying(BROKER, "sloppy", alter)) {
      run("--device 2=sloppy")
          .gives(
              1,
              "2 lacks the message of 7",
              "device sloppy (node 2)",
              "are its own or were heard by it");
    }
  }

  @Test
  void noRunStartsOnAWrongReadBack() throws IOException {
    try (TestDevice device =
        TestDevice.lying(
            BROKER,
            "worn",
            reply ->
                reply instanceof Reply.Stored
                    ? new Reply.Stored(new Image("kb", 1, "00000", null, List.of()))
                    : reply)) {
      run("--device 2=worn").gives(3, "read-back: device worn holds the label '00000'");
      assertThat(lastRun().resolve("trace.jsonl")).isEmptyFile();
    }
  }

  @Test
  void whatIsMissingEndsInAnErrorThatNamesThePhase() {
    try (TestDevice device = TestDevice.honest(BROKER, "bench-12")) {
      run("--device 2=bench-21 --timeout 1s")
          .gives(
              3, "connect: device bench-21 did not answer within 1 s", "did you mean 'bench-12'?");
    }
    rig(
            "run path:2 --device 0=a --broker tcp://127.0.0.1:" + Tools.freePort() + " --out",
            folder.resolve("x"))
        .gives(3, "connect: cannot reach the broker");
    run("--medium nowhere --timeout 500ms").gives(3, "medium server 'nowhere' did not answer");
  }

  @Test
  void aDeviceThatFallsSilentEndsTheRunWithItsTraceUnlessATakeoverIsAsked() throws IOException {
    try (TestDevice device =
        TestDevice.lying(BROKER, "fading", reply -> isAfterRound(reply, 12) ? null : reply)) {
      run("--device 1=fading --timeout 3s")
          .gives(3, "ERROR  round 13: device fading (node 1) did not answer");
      assertThat(Files.readAllLines(lastRun().resolve("trace.jsonl")))
          .last()
          .asString()
          .startsWith("{\"round\":12,");
      assertThat(
              run("--device 1=fading --timeout 3s --takeover")
                  .gives(0, "a virtual node stood in for fading from round 13")
                  .digest())
          .isEqualTo(virtualDigest());
      assertThat(Files.readString(lastRun().resolve("junit.xml")))
          .contains("<skipped", "stood in from round 13");
      assertThat(Files.readAllLines(lastRun().resolve("nodes.csv")).get(2)).contains(",13,");
    }
  }

  @Test
  void nonsenseIsNamedAndChangesNothing() {
    Function<Envelope, List<byte[]>> babble =
        reply ->
            !(reply.body() instanceof Reply.Next next) || next.round() != 1
                ? TestDevice.unchanged(reply)
                : List.of(
                    new byte[] {(byte) 0xff, 0, 1},
                    new byte[Codec.MAX_PACKET_BYTES + 1],
                    Codec.encode(new Envelope(7, reply.run(), 0, reply.seq(), next)),
                    Codec.encode(reply.reply(new Reply.Next(99, next.action(), 0))),
                    Codec.encode(Envelope.of(reply.run(), 5, 1, next)),
                    Codec.encode(reply),
                    Codec.encode(reply));
    try (TestDevice device = TestDevice.tampering(BROKER, "babbler", babble)) {
      assertThat(run("--device 4=babbler").gives(0).digest()).isEqualTo(virtualDigest());
      assertThat(
              RecordedRun.open(lastRun()).result().lab().incidents().stream()
                  .map(incident -> incident.device() + ": " + incident.detail())
                  .collect(joining("\n")))
          .contains(
              "babbler: it sent garbage",
              "above the limit",
              "protocol version 7",
              "answered for round 99",
              "never made",
              "repeated");
    }
  }

  @Test
  void aDeviceThatForgetsOverAndOverCannotStallTheRun() {
    try (TestDevice device =
        TestDevice.lying(
            BROKER,
            "amnesiac",
            reply -> isAfterRound(reply, 3) ? new Reply.Refused(true, "lost", "again") : reply)) {
      run("--device 1=amnesiac --timeout 3s").gives(3, "device amnesiac (node 1) did not answer");
    }
  }

  @Test
  void aDeviceWithoutThisVersionOfTheAlgorithmIsRefusedBeforeTheRun() {
    Algorithm newer =
        new Algorithm() {
          @Override
          public String name() {
            return "kb";
          }

          @Override
          public int version() {
            return 2;
          }

          @Override
          public NodeProgram create(NodeSetup setup) {
            throw new AssertionError("it was flashed");
          }
        };
    try (TestDevice device =
        new TestDevice(BROKER, "other", 1, Map.of("kb", newer), TestDevice::unchanged)) {
      run("--device 1=other").gives(3, "device other has version 2 of kb");
      run("--device 1=other --algorithm flood").gives(3, "does not have the algorithm flood");
    }
  }

  @Test
  void anAlgorithmThatThrowsOnADeviceIsReportedWithNodeAndRound() {
    Algorithm broken =
        new Algorithm() {
          @Override
          public String name() {
            return "flood";
          }

          @Override
          public NodeProgram create(NodeSetup setup) {
            return new NodeProgram() {
              @Override
              public Action start() {
                return Action.listen();
              }

              @Override
              public Action onHeard(long elapsedRounds, Message message) {
                throw new Error("oops");
              }

              @Override
              public Action onSilence(long elapsedRounds) {
                return Action.stop();
              }

              @Override
              public MessageSet held() {
                return MessageSet.empty();
              }
            };
          }
        };
    try (TestDevice device =
        new TestDevice(BROKER, "buggy", 1, Map.of("flood", broken), TestDevice::unchanged)) {
      run("--device 2=buggy --algorithm flood --sources 0")
          .gives(1, "threw at node 2 (device buggy) in round 2", "oops", "DevicesTest.java");
    }
  }

  @Test
  void twoRunsShareABrokerButNotADevice() throws Exception {
    AtomicBoolean held = new AtomicBoolean(true);
    CountDownLatch begun = new CountDownLatch(1);
    UnaryOperator<Reply> dawdle =
        reply -> {
          if (!isAfterRound(reply, 5) || !held.get()) {
            return reply;
          }
          begun.countDown();
          return null;
        };
    try (TestDevice slow = TestDevice.lying(BROKER, "shared-1", dawdle);
        TestDevice free = TestDevice.honest(BROKER, "shared-2")) {
      CompletableFuture<Cli> first =
          CompletableFuture.supplyAsync(() -> run("--device 1=shared-1 --timeout 90s"));
      assertThat(begun.await(90, TimeUnit.SECONDS)).isTrue();
      run("--device 1=shared-1")
          .gives(3, "device shared-1 is busy: " + System.getProperty("user.name") + "@");
      assertThat(rig("devices --broker " + BROKER).gives(0).out())
          .containsPattern("shared-1 +mqtt .* kb [01]+ +busy: ")
          .containsPattern("shared-2 .* free");
      run("--device 1=any --device 2=any")
          .gives(3, "too few devices are free", "shared-1 is held by");
      assertThat(run("--device 1=any").gives(0, "1 on shared-2").digest())
          .isEqualTo(virtualDigest());
      held.set(false);
      assertThat(first.get().gives(0).digest()).isEqualTo(virtualDigest());
    }
  }

  @Test
  void aWrittenLabFileRunsOnItsDevicesAndFlashNeedsNoTopology() throws IOException {
    try (TestDevice a = TestDevice.honest(BROKER, "listed-a");
        TestDevice b = TestDevice.honest(BROKER, "listed-b")) {
      Path lab = folder.resolve("lab.yaml");
      rig("devices --broker " + BROKER + " --write", lab).gives(0);
      rig("run path:3 --lab", lab, "--out", folder.resolve("a"))
          .gives(0, "0 on listed-a, 1 on listed-b");
      Files.writeString(lab, "bindings:\n  2: listed-b\n", StandardOpenOption.APPEND);
      rig("flash --lab", lab, "--labels", folder.resolve("a/labels.json"))
          .gives(0, "listed-b has read back kb label", "of node 2");
      rig("identify listed-a --lab", lab).gives(0, "no GPIO");
    }
  }

  @Test
  void aButtonSaysWhichBoardItIs() {
    try (TestDevice device = TestDevice.honest(BROKER, "board-7");
        MqttConnection finger =
            new MqttConnection(BrokerAccess.anonymous(BROKER), null, new Switchboard())) {
      finger.connect();
      CompletableFuture<Cli> identify =
          CompletableFuture.supplyAsync(() -> rig("identify --broker " + BROKER));
      Child.eventually(
          () -> {
            finger
                .link(Topics.DEVICE.out("board-7"))
                .send(List.of(Envelope.unasked(new Reply.Pressed())));
            assertThat(identify).isDone();
          });
      assertThat(identify.join().gives(0).out().strip()).isEqualTo("board-7");
    }
  }

  @Test
  void theDoctorAsksOnlyAfterTheOfflineDevicesOfTheLabFile() throws IOException {
    BrokerAccess broker = BrokerAccess.anonymous(BROKER);
    try (MqttConnection retired = new MqttConnection(broker, null, new Switchboard())) {
      retired.connect();
      retired.closeRetaining(
          Topics.DEVICE.presence("retired"), Codec.encode(Envelope.unasked(new Reply.Offline())));
    }
    Path lab =
        Files.writeString(
            folder.resolve("lab.yaml"), "broker: " + BROKER + "\ndevices: [absent]\n");
    rig("doctor --broker " + BROKER).gives(3, "device retired", "if it is retired");
    assertThat(rig("doctor --lab", lab).gives(3, "device absent").out())
        .doesNotContain("device retired");
  }

  @Test
  void theDoctorFindsTwoDevicesWithOneId() {
    try (TestDevice one = TestDevice.honest(BROKER, "clone");
        TestDevice other = TestDevice.honest(BROKER, "clone")) {
      rig("doctor --broker " + BROKER)
          .gives(3, "two devices have this id", "remedy: give each its own");
      run("--device 4=clone").gives(3, "two devices have the id clone");
    }
  }

  @Test
  void underAPaceEveryRoundIsAnnouncedAndReachesEveryDevice() {
    Set<Long> announced = ConcurrentHashMap.newKeySet();
    Set<Long> ticked = ConcurrentHashMap.newKeySet();
    try (TestDevice device = TestDevice.honest(BROKER, "paced");
        MqttConnection spy =
            new MqttConnection(BrokerAccess.anonymous(BROKER), null, new Switchboard())) {
      spy.subscribe(
          List.of("radiorig/tick/+", Topics.DEVICE.in("paced")),
          (topic, packet) -> {
            Matcher round = Pattern.compile("\"round\":(\\d+)").matcher(new String(packet, UTF_8));
            if (round.find()) {
              (topic.contains("/tick/") ? announced : ticked).add(Long.valueOf(round.group(1)));
            }
          });
      spy.connect();
      assertThat(run("--device 0=paced --pace 2ms").gives(0, "ticks were late by").digest())
          .isEqualTo(virtualDigest());
      Set<Long> all =
          LongStream.rangeClosed(1, RecordedRun.open(lastRun()).result().rounds())
              .boxed()
              .collect(Collectors.toSet());
      Child.eventually(() -> assertThat(List.of(announced, ticked)).containsOnly(all));
    }
  }
}
