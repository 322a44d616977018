package dev.radiorig.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.radiorig.node.SourceMessage;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.store.FileStore;
import dev.radiorig.wire.Body;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireAction;
import dev.radiorig.wire.WireMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeviceTest {
  private static final Image FLOOD = new Image("flood", 1, "", null, List.of());
  private static final WireMessage DATA =
      new WireMessage("data", List.of(), List.of(new SourceMessage(0, "hello")));

  @TempDir Path folder;
  private final List<String> edges = new CopyOnWriteArrayList<>();
  private FileStore store;
  private Device device;

  @BeforeEach
  void boot() {
    store = FileStore.open(folder);
    device =
        new Device(
            "pi",
            2,
            Plugins.load(List.of()).algorithms(),
            store,
            (pin, high) -> edges.add(pin + (high ? "+" : "-")));
  }

  @AfterEach
  void powerOff() throws IOException {
    store.close();
  }

  private Body ask(String run, long seq, Request request) {
    return device.handle(List.of(Envelope.of(run, 0, seq, request))).stream()
        .map(Envelope::body)
        .findFirst()
        .orElse(null);
  }

  private void prepare(String run) {
    ask(run, 0, new Request.Lease("holder of " + run, 60_000));
    assertThat(ask(run, 0, new Request.Flash(FLOOD))).isEqualTo(new Reply.Ok());
  }

  private static void assertRefused(Body reply, String code, String detail) {
    assertThat(reply)
        .isInstanceOfSatisfying(
            Reply.Refused.class,
            refused ->
                assertThat(refused.code() + " " + refused.detail())
                    .startsWith(code)
                    .contains(detail));
  }

  @Test
  void aRepeatGetsTheSameReplyALateCopyNoneAndAGapAsksForAReplay() {
    prepare("a");
    ask("a", 1, new Request.Start());
    Body transmit = ask("a", 2, new Request.Tick(5, DATA));

    assertThat(transmit).isEqualTo(new Reply.Next(5, new WireAction("transmit", DATA, null), 1));
    assertThat(ask("a", 2, new Request.Tick(5, DATA))).isEqualTo(transmit);
    assertThat(ask("a", 1, new Request.Start())).isNull();
    assertRefused(ask("a", 4, new Request.Collect()), "lost", "");
    assertThat(ask("a", 3, new Request.Collect())).isEqualTo(new Reply.Holding(DATA.payload()));
  }

  @Test
  void thePinsShowEachRoundWithOnePulse() {
    prepare("a");
    ask("a", 1, new Request.Start());
    ask("a", 0, new Request.Beat(1));
    ask("a", 0, new Request.Beat(2));
    ask("a", 2, new Request.Tick(2, DATA));
    ask("a", 3, new Request.Tick(3, null));

    assertThat(String.join(" ", edges))
        .isEqualTo("PULSE+ PULSE- PULSE+ PULSE- RX+ PULSE+ RX- PULSE- TX+ DONE+");
  }

  @Test
  void identifyBlinksAndLeavesTheLedsAsTheyWere() {
    ask("a", 1, new Request.Identify(60_000));
    await().until(() -> Collections.frequency(edges, "DONE+") >= 2);
    ask("a", 2, new Request.Identify(0));
    await().until(() -> edges.get(edges.size() - 1).equals("DONE-"));
  }

  @Test
  void aSecondRunIsToldWhoHoldsTheDeviceAndCannotFlashIt() {
    prepare("a");
    assertThat(((Reply.Info) ask("b", 1, new Request.Lease("other", 60_000))).lease())
        .isEqualTo(new Reply.Holder("a", "holder of a"));
    assertRefused(ask("b", 2, new Request.Flash(FLOOD)), "unleased", "holder of a");
    ask("b", 3, new Request.Release());
    assertThat(device.info().lease()).isNotNull();
  }

  @Test
  void aLeaseRunsOutByItselfAndALateCopyDoesNotReviveAReleasedOne() {
    ask("a", 1, new Request.Lease("gone", 0));
    device.expireLease();
    assertThat(device.info().lease()).isNull();

    prepare("b");
    ask("b", 2, new Request.Release());
    ask("b", 1, new Request.Lease("late", 60_000));
    assertThat(device.info().lease()).isNull();
  }

  @Test
  void labelAndLeaseSurviveARestartButTheRunMustBeReplayed() throws IOException {
    prepare("a");
    ask("a", 1, new Request.Start());
    powerOff();
    boot();

    assertThat(device.info().lease().run()).isEqualTo("a");
    assertThat(ask("a", 0, new Request.Read())).isEqualTo(new Reply.Stored(FLOOD));
    assertRefused(ask("a", 2, new Request.Tick(1, null)), "lost", "");
    assertThat(ask("a", 3, new Request.Start())).isInstanceOf(Reply.Next.class);
  }

  @Test
  void aCorruptStoreIsReportedAndNeverRun() throws IOException {
    prepare("a");
    Path file = folder.resolve("label-0.store");
    Files.writeString(file, Files.readString(file).replace("\"label\":\"\"", "\"label\":\"1\""));

    assertRefused(ask("a", 1, new Request.Start()), "store", "corrupt");
    assertThat(((Reply.Info) ask("a", 2, new Request.Hello())).stored()).isEqualTo("corrupt");
  }

  @Test
  void aRunNeverStartsOnAnotherRunsLabel() {
    prepare("a");
    ask("a", 1, new Request.Release());
    ask("b", 1, new Request.Lease("next", 60_000));
    assertRefused(ask("b", 1, new Request.Start()), "store", "another run");
  }

  @Test
  void aBadImageLeavesTheOldOne() {
    prepare("a");
    assertRefused(
        ask("a", 1, new Request.Flash(new Image("kb", 1, "1", null, List.of()))),
        "unsupported",
        "expected 5");
    assertRefused(
        ask("a", 2, new Request.Flash(new Image("kb", 9, "11111", null, List.of()))),
        "unsupported",
        "version 9");
    assertThat(ask("a", 3, new Request.Read())).isEqualTo(new Reply.Stored(FLOOD));
  }

  @Test
  void theBrokerCannotBeChangedThroughTheBroker() {
    assertRefused(
        ask("a", 1, new Request.Configure(BrokerAccess.anonymous("lab"))), "unsupported", "serial");
  }

  @Test
  void aRepeatedFlashIsNotWrittenAgain() throws IOException {
    prepare("a");
    Path file = Files.setLastModifiedTime(folder.resolve("label-0.store"), FileTime.fromMillis(0));
    assertThat(ask("a", 0, new Request.Flash(FLOOD))).isEqualTo(new Reply.Ok());
    assertThat(Files.getLastModifiedTime(file).toMillis()).isZero();
  }

  @Test
  void aStoreThatCannotBeWrittenShowsInTheInfoUntilItIsMended() throws IOException {
    Path obstacle = Files.createDirectory(folder.resolve(".probe"));
    assertThat(((Reply.Info) ask("a", 1, new Request.Hello())).problem())
        .contains("cannot write to its state folder");
    Files.delete(obstacle);
    assertThat(((Reply.Info) ask("a", 2, new Request.Hello())).problem()).isNull();
  }

  @Test
  void onlyARunThatAsksGetsTheLog() {
    prepare("quiet");
    assertThat(ask("quiet", 1, new Request.Release())).isEqualTo(new Reply.Ok());
    ask("a", 1, new Request.Lease("user", 60_000, true));
    ask("a", 2, new Request.Flash(FLOOD));
    ask("a", 5, new Request.Collect());
    assertThat(device.handle(List.of(Envelope.of("a", 0, 3, new Request.Release()))))
        .extracting(reply -> reply.body() instanceof Reply.Log line ? line.text() : "ok")
        .containsExactly(
            "flashed with flood",
            "refused collect (lost): it has not seen the requests before number 5",
            "released by run a",
            "ok");
  }
}
