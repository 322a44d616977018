package dev.radiorig.experiment;

import static dev.radiorig.testing.Cli.rig;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.radiorig.json.Json;
import dev.radiorig.labeling.LabelingScheme;
import dev.radiorig.node.Algorithm;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.PluginJars;
import dev.radiorig.testing.SharedBroker;
import dev.radiorig.testing.TestDevice;
import dev.radiorig.wire.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes wrong in plug-ins is named by its true cause. */
class PluginMistakesTest {
  private static final String ALGORITHM = Algorithm.class.getName();
  private static final String SCHEME = LabelingScheme.class.getName();

  @TempDir Path folder;

  /** One class that is both halves of the algorithm "own". */
  private Path plugin(String members, String programMembers, String labeling) throws IOException {
    String labeler =
        "public String algorithm() { return name(); } public dev.radiorig.labeling.Labeling"
            + " label(dev.radiorig.labeling.LabelingRequest r) { %s return"
            + " dev.radiorig.labeling.Labeling.of(r.graph(), node -> Label.of()); }";
    return PluginJars.build(
        folder,
        "Own",
        PluginJars.algorithm(
            "Own", ", " + SCHEME, members + labeler.formatted(labeling), programMembers),
        ALGORITHM,
        SCHEME);
  }

  private Cli run(Path plugin, String options) {
    return rig(
        "run path:3 --algorithm own" + options + " --plugin",
        plugin,
        "--out",
        folder.resolve("run" + options.length()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          static MessageSet all = MessageSet.empty(); | { all = all.union(own); } public MessageSet held() { return all; } | at node 1 before round 1: it reported a source message that is neither its own
          ; | public Action start() { return Action.transmit(Message.of("x", new SourceTable(List.of()).pack(List.of(new SourceMessage(0, "from 0"))))); } | at node 0 before round 1: it sent a source message
          ; | public Action start() { new SourceTable(List.of()).positions(own); return Action.stop(); } | made up, or belong to another run
          ; | public Action onSilence(long elapsed) { return null; } | at node 0 in round 2: its method onSilence returned null
          """)
  void aProgramThatBreaksTheContractFailsTheRunByName(
      String members, String programMembers, String cause) throws IOException {
    run(plugin(members, programMembers, ""), "").gives(1, cause);
  }

  @Test
  void aCallThatNeverReturnsEndsTheRunAndLeavesADeviceUsable() throws IOException {
    Path stuck =
        plugin(
            "",
            "public Action onSilence(long elapsed) { while (!own.isEmpty())"
                + " java.util.concurrent.locks.LockSupport.parkNanos(Thread.interrupted() ? 1 : 1L"
                + " << 40); return Action.stop(); }",
            "");
    run(stuck, " --sources 1 --timeout 500ms")
        .gives(1, "at node 1 in round 2: a call did not return within 500 ms", "Own.java:");
    try (TestDevice device =
        new TestDevice(
            SharedBroker.URI,
            "stuck",
            1,
            Plugins.load(List.of(stuck)).algorithms(),
            TestDevice::unchanged)) {
      String onDevice = " --device 1=stuck --broker " + SharedBroker.URI;
      run(stuck, " --sources 1 --timeout 4s" + onDevice)
          .gives(1, "at node 1 (device stuck) in round 2: a call did not return");
      rig("run path:3" + onDevice + " --out", folder.resolve("after")).gives(0);
    }
  }

  @Test
  void aLabelersBugIsNotTakenForARefusal() throws IOException {
    run(plugin("", "", "Integer.parseInt(\"x\");"), "")
        .gives(2, "the labeling scheme of own threw java.lang.NumberFormatException", "Own.java:");
  }

  @Test
  void aJarWithoutServiceFilesIsNamedWhereTheAlgorithmIsMissed() throws IOException {
    run(PluginJars.build(folder, "Own", PluginJars.algorithm("Own", "", "", "")), "")
        .gives(2, "Own.jar has no service files");
  }

  @Test
  void chanceOfItsOwnIsNamedWhenAReplayDiffers() throws IOException {
    Path gambler =
        plugin(
            "",
            "public Action start() { return Action.transmit(Message.of(\"x\", new"
                + " Random().nextLong())); }",
            "");
    run(gambler, "").gives(1);
    rig("replay --plugin", gambler, folder.resolve("run0"))
        .gives(1, "DIFFERENT", "own uses chance");
  }

  @Test
  void aDeviceWithoutSeedsOrCollisionDetectionIsRefusedOnlyWhenTheRunNeedsThem()
      throws IOException {
    Path listener = plugin("public boolean detectsCollisions() { return true; }", "", "");
    UnaryOperator<Reply> older =
        reply ->
            reply instanceof Reply.Info info
                ? Json.MAPPER.convertValue(
                    Json.MAPPER
                        .<ObjectNode>valueToTree(info)
                        .without(List.of("randomised", "collisionDetection", "readsMessages")),
                    Reply.Info.class)
                : reply;
    try (TestDevice device =
        new TestDevice(
            SharedBroker.URI,
            "older",
            1,
            Plugins.load(List.of(listener)).algorithms(),
            reply -> TestDevice.unchanged(reply.reply(older.apply((Reply) reply.body()))))) {
      String onDevice = " --device 1=older --broker " + SharedBroker.URI;
      run(listener, onDevice + " --collision-detection")
          .gives(3, "has no collision detection for own");
      run(listener, onDevice).gives(1, "nodes lack messages");
      rig("run path:3 --algorithm decay" + onDevice + " --out", folder.resolve("decay"))
          .gives(3, "takes no seed for decay");
      rig("run path:3 --collision-detection" + onDevice + " --out", folder.resolve("kb")).gives(0);
    }
  }
}
