package dev.radiorig.relay;

import static dev.radiorig.testing.Child.eventually;
import static dev.radiorig.testing.Cli.rig;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.device.Device;
import dev.radiorig.device.SerialAttachment;
import dev.radiorig.gpio.Pins;
import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.support.Clock;
import dev.radiorig.testing.Cable;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.ManualClock;
import dev.radiorig.testing.Mosquitto;
import dev.radiorig.testing.Networks;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.Tools;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The relay between real pseudo-terminals and real brokers. */
class BoardRelayTest {
  private static final int BAUD = SerialLink.DEFAULT_BAUD;
  private static final String RUN = "run grid:3x3 --timeout 90s --broker ";

  @TempDir Path folder;
  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final List<String> console = new CopyOnWriteArrayList<>();
  private Clock clock = Clock.SYSTEM;

  /** A board that is newer than the relay. It greets under its id, and echoes all else. */
  private final class ScriptedBoard {
    final List<String> received = new CopyOnWriteArrayList<>();
    final Cable cable = cable("tty0");
    final SerialLink line =
        kept(
            SerialLink.open(
                folder.resolve("board-tty0").toString(),
                BAUD,
                SerialLink.End.DEVICE,
                (out, packet) -> answer(new String(packet, UTF_8))));
    volatile String id;
    volatile boolean isOn = true;

    ScriptedBoard(String id) {
      this.id = id;
    }

    private void answer(String request) {
      if (!isOn) {
        return;
      }
      String run = request.replaceFirst("(?s).*?\"run\":\"([^\"]*)\".*", "$1");
      String info =
          "\"type\":\"info\",\"id\":\"" + id + "\",\"maxPart\":96,\"maxPacket\":900,\"new\":[1]";
      if (request.contains("\"hello\"")) {
        say(envelope(run, info));
      } else if (request.contains("\"lease\"")) {
        say(envelope(run, info + ",\"lease\":{\"run\":\"" + run + "\"}"));
      } else if (request.contains("\"release\"")) {
        say(envelope(run, "\"type\":\"ok\""));
      } else {
        received.add(request);
        say(request);
      }
    }

    private void say(String packet) {
      line.send(packet.getBytes(UTF_8));
    }

    void print(String text) {
      line.writeRaw((text + "\r\n").getBytes(UTF_8));
      awaitConsole("says: " + text);
    }
  }

  /** A client of the shared broker that sees one id's packets as they are. */
  private final class Watcher {
    final List<String> replies = new CopyOnWriteArrayList<>();
    final String id;
    final MqttConnection connection =
        kept(new MqttConnection(BrokerAccess.anonymous(SharedBroker.URI), null, new Switchboard()));
    volatile String presence = "";

    Watcher(String id) {
      this.id = id;
      connection.subscribe(
          List.of(Topics.DEVICE.out(id)),
          (topic, packet) -> replies.add(new String(packet, UTF_8)));
      connection.subscribe(
          List.of(Topics.DEVICE.presence(id)),
          (topic, packet) -> presence = new String(packet, UTF_8));
      connection.connect();
      opened.addLast(() -> forget(id));
    }

    Watcher awaitPresence(String text) {
      eventually(() -> assertThat(presence).contains(text));
      return this;
    }

    void send(String packet) {
      connection.link(Topics.DEVICE.in(id)).send(packet.getBytes(UTF_8));
    }

    void ask(String run, String body, String awaitedType) {
      send(envelope(run, body));
      eventually(
          () ->
              assertThat(replies)
                  .anyMatch(reply -> reply.contains(run) && reply.contains(awaitedType)));
    }
  }

  /** Other tests share the broker, and would list the board. */
  private static void forget(String id) {
    MqttConnection connection =
        new MqttConnection(BrokerAccess.anonymous(SharedBroker.URI), null, new Switchboard());
    connection.connect();
    connection.closeRetaining(Topics.DEVICE.presence(id), new byte[0]);
  }

  private static String envelope(String run, String body) {
    return "{\"v\":1,\"run\":\"" + run + "\",\"slot\":0,\"seq\":7,\"body\":{" + body + "}}";
  }

  private <T extends AutoCloseable> T kept(T resource) {
    opened.push(resource);
    return resource;
  }

  @AfterEach
  void closeAll() throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  private Cable cable(String port) {
    return kept(new Cable(folder.resolve(port), folder.resolve("board-" + port)));
  }

  private Cable plugInDevice(String id, String port) {
    Cable cable = cable(port);
    Device device = new Device(id, 1, Networks.CATALOG.algorithms(), new MemoryStore(), Pins.NONE);
    String boardEnd = folder.resolve("board-" + port).toString();
    kept(new SerialAttachment(device, boardEnd, BAUD, access -> {}, line -> {})).open();
    return cable;
  }

  private void startRelay(Function<String, BrokerAccess> accessById) {
    kept(new BoardRelay(List.of(folder + "/tty*"), BAUD, accessById, clock, console::add)).open();
  }

  private void startRelay(String broker) {
    startRelay(id -> BrokerAccess.anonymous(broker));
  }

  private void awaitConsole(String text) {
    eventually(() -> assertThat(console).anyMatch(line -> line.contains(text)));
  }

  private void assertVirtualDigest(Cli run) {
    assertThat(run.digest())
        .isEqualTo(rig("run grid:3x3 --out", folder.resolve("virtual")).digest());
  }

  @Test
  void aRunKeepsItsDigestWhileABoardIsRepluggedAndTheBrokerRestarts() throws IOException {
    Mosquitto broker = kept(Mosquitto.start(folder, true));
    startRelay(broker.uri());
    awaitConsole("no serial port matches");
    Cable moved = plugInDevice("moved", "tty0");
    Cable steady = plugInDevice("steady", "tty1");
    awaitConsole("moved: connected");
    awaitConsole("steady: connected");
    onceAfter(moved, 30, () -> moved.plugIn(folder.resolve("tty2")));
    onceAfter(
        steady,
        60,
        () -> {
          broker.close();
          broker.process().start();
        });

    Path out = folder.resolve("relayed");
    assertVirtualDigest(
        rig(RUN + broker.uri() + " --device 4=moved --device 5=steady --out", out).gives(0));
    assertThat(console).contains("moved is on " + folder.resolve("tty2"));
    assertThat(console).anyMatch(line -> line.startsWith("steady: lost the broker"));
  }

  private static void onceAfter(Cable cable, int chunks, Runnable mishap) {
    AtomicInteger carried = new AtomicInteger();
    cable.damage(
        bytes -> {
          if (carried.incrementAndGet() == chunks) {
            mishap.run();
          }
          return bytes;
        });
  }

  @Test
  void eachBoardLogsInUnderItsOwnIdAndOneWithoutAPasswordIsLeftOut() throws IOException {
    int port = Tools.freePort();
    Credentials credentials = new Credentials(folder.resolve("lab"));
    rig("credentials --host 127.0.0.1 --devices a,b --port " + port, credentials.folder()).gives(0);
    kept(Mosquitto.start(folder, port, Files.readString(credentials.mosquittoConfig())));
    plugInDevice("a", "tty0");
    plugInDevice("b", "tty1");
    plugInDevice("stranger", "tty2");
    startRelay(id -> credentials.access("ssl://127.0.0.1:" + port, id));
    awaitConsole("has no password for stranger");
    awaitConsole("a: connected");
    awaitConsole("b: connected");

    assertVirtualDigest(
        rig(
                "run grid:3x3 --timeout 90s --device 0=a --device 1=b --lab",
                credentials.folder().resolve("lab.yaml"),
                "--out",
                folder.resolve("relayed"))
            .gives(0));
  }

  @Test
  void whatItDoesNotKnowPassesByteForByteInPartsThatTheBoardCanTake() {
    ScriptedBoard board = new ScriptedBoard("newer");
    StringBuffer onTheLine = new StringBuffer();
    board.cable.damage(
        bytes -> {
          onTheLine.append(new String(bytes, UTF_8));
          return bytes;
        });
    startRelay(SharedBroker.URI);
    Watcher watcher = new Watcher("newer").awaitPresence("\"new\":[1]");
    List<String> packets =
        List.of(
            envelope(
                "r",
                " \"type\" : \"teleport\", \"to\":\"\\u00e9" + "é".repeat(200) + "\",\"x\":1e999"),
            envelope("r", "\"type\":\"a\"") + "\n\n" + envelope("r", "\"type\":\"b\"") + "\n",
            "not even JSON");

    watcher.send("x".repeat(1_000));
    packets.forEach(watcher::send);
    eventually(() -> assertThat(watcher.replies).isEqualTo(packets));
    assertThat(board.received).isEqualTo(packets);
    assertThat(onTheLine.toString()).containsPattern("#RR1 R M \\w+ 0000 \\S{128} ");
  }

  @Test
  void theBrokerCannotConfigureABoard() {
    ScriptedBoard board = new ScriptedBoard("trusting");
    startRelay(SharedBroker.URI);
    Watcher watcher = new Watcher("trusting").awaitPresence("info");
    String other = envelope("r", "\"type\":\"read\"");

    watcher.send(envelope("r", "\"type\":\"configure\",\"broker\":{}") + "\n" + other);
    eventually(() -> assertThat(watcher.replies).hasSize(2));
    assertThat(watcher.replies.get(0)).contains("\"seq\":7", "refused", "unsupported");
    assertThat(board.received).containsExactly(other);
  }

  @Test
  void whatABoardPrintsGoesOnlyToARunThatHoldsItAndHasAsked() {
    ScriptedBoard board = new ScriptedBoard("talker");
    startRelay(SharedBroker.URI);
    Watcher watcher = new Watcher("talker").awaitPresence("info");

    board.print("booting");
    watcher.ask("first", "\"type\":\"lease\",\"log\":true", "info");
    board.print("working");
    watcher.ask("first", "\"type\":\"release\"", "ok");
    watcher.ask("second", "\"type\":\"lease\"", "info");
    board.print("private");
    watcher.ask("second", "\"type\":\"release\"", "ok");
    board.print("idle");
    watcher.ask("third", "\"type\":\"lease\",\"log\":true", "info");

    assertThat(watcher.replies)
        .filteredOn(reply -> reply.contains("\"log\""))
        .map(reply -> reply.replaceAll(".*\"run\":\"(\\w+)\".*\"text\":\"(\\w+)\".*", "$1 $2"))
        .containsExactly("first booting", "first working", "third idle");
  }

  @Test
  void thePresenceFollowsABoardThatIsSwitchedOffOrSwappedBehindItsPort() {
    ManualClock manual = new ManualClock();
    clock = manual;
    ScriptedBoard board = new ScriptedBoard("before");
    startRelay(SharedBroker.URI);
    Watcher before = new Watcher("before").awaitPresence("info");
    Watcher after = new Watcher("after");

    board.isOn = false;
    eventually(
        () -> {
          manual.advanceMillis(20_000);
          assertThat(before.presence).contains("offline");
        });
    awaitConsole("no board answers on");
    board.isOn = true;
    before.awaitPresence("info");

    board.id = "after";
    eventually(
        () -> {
          manual.advanceMillis(100);
          assertThat(after.presence).contains("info");
        });
    before.awaitPresence("offline");
    board.cable.close();
    after.awaitPresence("offline");
  }

  @Test
  void aSecondBoardWithTheSameIdIsNamedAndLeftOut() {
    plugInDevice("clone", "tty0");
    plugInDevice("clone", "tty1");
    startRelay(SharedBroker.URI);
    new Watcher("clone").awaitPresence("info");
    awaitConsole("both have the id clone");
    assertThat(console).filteredOn(line -> line.startsWith("clone is on")).hasSize(1);
  }
}
