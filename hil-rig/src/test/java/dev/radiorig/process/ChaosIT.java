package dev.radiorig.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.json.Json;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.output.folder.RecordedRun;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Threads;
import dev.radiorig.testing.Cable;
import dev.radiorig.testing.Child;
import dev.radiorig.testing.Cli;
import dev.radiorig.testing.Mosquitto;
import dev.radiorig.testing.Networks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Lab faults must not change the radio execution. The rig, a medium server, three devices and
 * Mosquitto are real processes; every run suffers one fault of each kind, at seeded points of its
 * traffic. {@code -Dchaos.runs=N} asks for more runs, and {@code -Dchaos.seed=N} for others.
 */
@Tag("slow")
class ChaosIT {
  private enum Kind {
    KILL_MQTT_DEVICE,
    KILL_SERIAL_DEVICE,
    RESTART_BROKER,
    DROP_CONNECTIONS,
    REPLUG_SERIAL,
    DUPLICATE,
    DELAY,
    REORDER,
    LOSE,
    SLOW_STORAGE,
    FREEZE_DEVICE,
    SECOND_USER
  }

  /** A fault that strikes when a message of some type has been seen some more times. */
  private record Planned(Kind kind, String type, AtomicInteger countdown) {
    /** Only a device that the run is waiting for gets its reset, so b freezes on its own tick. */
    boolean isDueAfter(String device, String seen) {
      return type.equals(seen)
          && (kind != Kind.FREEZE_DEVICE || device.equals("b"))
          && countdown.decrementAndGet() <= 0;
    }
  }

  private static final List<String> PHASES =
      List.of(
          "lease", "flash", "ok", "read", "stored", "start", "tick", "action", "collect",
          "holding");
  private static final Pattern DEVICE_TRAFFIC =
      Pattern.compile("radiorig/device/(\\w+)/(?:in|out).*?\"type\":\"(\\w+)\"");

  @TempDir Path folder;
  private final Map<String, Child> devices = new HashMap<>();
  private final List<Planned> plan = new ArrayList<>();
  private final List<Runnable> overtaken = new ArrayList<>();
  private final Map<Kind, Integer> injected = new EnumMap<>(Kind.class);
  private final Set<String> killedDuring = new TreeSet<>();
  private final List<CompletableFuture<Cli>> queuedUsers = new ArrayList<>();
  private Mosquitto mosquitto;
  private MqttProxy proxy;
  private Cable cable;
  private int replugs;

  @Test
  void everyRunHasTheUndisturbedDigest() throws IOException {
    int runs = Integer.getInteger("chaos.runs", 1);
    Random random = new Random(Long.getLong("chaos.seed", 1));
    Set<String> reported = new TreeSet<>();
    try (Mosquitto broker = Mosquitto.start(folder, true);
        MqttProxy between = new MqttProxy(broker.port());
        Cable line = new Cable(folder.resolve("tty0"), folder.resolve("uart"));
        Child a = SlowStorage.firmware(folder, "a", "--broker", between.uri());
        Child b = Child.firmware(folder, "b", "--broker", between.uri());
        Child wired = Child.firmware(folder, "wired", "--serial", folder.resolve("uart"));
        Child medium = Child.jar(folder, "medium-server", "128m", "--broker", between.uri())) {
      mosquitto = broker;
      proxy = between;
      cable = line;
      devices.putAll(Map.of("a", a, "b", b, "wired", wired));
      Files.writeString(
          folder.resolve("lab.yaml"),
          "reset:\n  b: " + Json.text("touch '" + folder.resolve("reset") + "'") + "\n");
      Thread powerStrip = Threads.repeat("power-strip", Duration.ofMillis(50), this::obeyReset);
      between.meddle(this::meddle);
      for (int run = 0; run < runs; run++) {
        wired.awaitOutput("listening");
        plan(random, run);
        reported.addAll(runOnce(run));
        System.out.printf("chaos: run %d of %d passed%n", run + 1, runs);
      }
      powerStrip.interrupt();
    }
    System.out.printf(
        "chaos: %d lab faults in %d runs: %s; devices killed during %s%n",
        injected.values().stream().mapToInt(Integer::intValue).sum(), runs, injected, killedDuring);
    assertThat(injected)
        .containsOnlyKeys(Kind.values())
        .allSatisfy((kind, count) -> assertThat(count).isEqualTo(runs));
    assertThat(reported).contains("replay", "broker", "late");
  }

  /** The reset command leaves a file, on which device b loses its power and boots. */
  private synchronized void obeyReset() {
    if (folder.resolve("reset").toFile().delete()) {
      restart(devices.get("b"));
    }
  }

  private synchronized void plan(Random random, int run) {
    for (Kind kind : Kind.values()) {
      // The kills go through the phases in turn, beginning in the middle of the rounds.
      String type =
          kind == Kind.SLOW_STORAGE
              ? "flash"
              : kind == Kind.FREEZE_DEVICE || kind == Kind.SECOND_USER
                  ? "tick"
                  : kind == Kind.KILL_MQTT_DEVICE
                      ? PHASES.get((6 + 3 * run) % PHASES.size())
                      : PHASES.get(
                          random.nextBoolean()
                              ? 6 + random.nextInt(2)
                              : random.nextInt(PHASES.size()));
      // A gossip on a small tree has few rounds, and a device only a handful of ticks in them.
      int span = algorithmOf(run).equals("kb") && kind != Kind.FREEZE_DEVICE ? 30 : 4;
      boolean inRounds = type.equals("tick") || type.equals("action");
      plan.add(new Planned(kind, type, new AtomicInteger(inRounds ? 1 + random.nextInt(span) : 1)));
    }
  }

  private static String algorithmOf(int run) {
    return run % 3 == 2 ? "gossip" : "kb";
  }

  private List<String> runOnce(int run) {
    String algorithm = algorithmOf(run);
    String topology = algorithm.equals("kb") ? "disk:14,5," + run : "tree:24," + run;
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "run",
                topology,
                "--algorithm",
                algorithm,
                "--broker",
                proxy.uri(),
                "--serial",
                folder.resolve("tty*"),
                "--device",
                "3=a",
                "--device",
                "7=b",
                "--device",
                "9=wired",
                "--lab",
                "lab.yaml",
                "--timeout",
                "30s",
                "--out",
                "run" + run));
    if (run % 2 == 1) {
      arguments.addAll(List.of("--medium", "remote"));
    }
    try (Child rig = Child.rig(folder, arguments.toArray())) {
      assertThat(rig.finish().gives(0).digest())
          .isEqualTo(Runner.simulate(Networks.experiment(topology, algorithm)).digest());
    }
    assertThat(plan).as("faults that did not strike this run").isEmpty();
    for (CompletableFuture<Cli> user : queuedUsers) {
      assertThat(user.join().gives(0).digest())
          .isEqualTo(Runner.simulate(Networks.experiment("path:2", "kb")).digest());
    }
    queuedUsers.clear();
    // A device that was booting when it should have been released keeps its lease for the term.
    Child.eventually(
        () ->
            assertThat(
                    Cli.rig(
                            "devices --json --broker " + mosquitto.uri() + " --serial",
                            folder.resolve("tty*"))
                        .json()
                        .findValuesAsText("state"))
                .containsExactly("free", "free", "free"));
    return RecordedRun.open(folder.resolve("run" + run)).result().lab().incidents().stream()
        .map(Event.Incident::kind)
        .toList();
  }

  private synchronized void meddle(String publication, Runnable passOn) {
    Matcher traffic = DEVICE_TRAFFIC.matcher(publication);
    List<Planned> due =
        !traffic.find()
            ? List.of()
            : plan.stream()
                .filter(fault -> fault.isDueAfter(traffic.group(1), traffic.group(2)))
                .toList();
    if (due.isEmpty()) {
      passOn.run();
      overtaken.forEach(Runnable::run);
      overtaken.clear();
      return;
    }
    for (Planned fault : due) {
      plan.remove(fault);
      injected.merge(fault.kind(), 1, Integer::sum);
      strike(fault, traffic.group(1), passOn);
    }
  }

  private void strike(Planned fault, String device, Runnable passOn) {
    switch (fault.kind()) {
      case KILL_MQTT_DEVICE, KILL_SERIAL_DEVICE -> {
        restart(
            devices.get(
                fault.kind() == Kind.KILL_SERIAL_DEVICE
                    ? "wired"
                    : device.equals("b") ? "b" : "a"));
        killedDuring.add(fault.type());
      }
      case RESTART_BROKER -> restart(mosquitto.process());
      case DROP_CONNECTIONS -> proxy.dropConnections();
      case REPLUG_SERIAL -> cable.plugIn(folder.resolve("tty" + ++replugs));
      case DUPLICATE -> passOn.run();
      case DELAY -> CompletableFuture.delayedExecutor(700, TimeUnit.MILLISECONDS).execute(passOn);
      case REORDER -> overtaken.add(passOn);
      case LOSE -> {}
      case SLOW_STORAGE -> SlowStorage.slowDownOnce(folder);
      case FREEZE_DEVICE ->
          new Child(folder, List.of("kill", "-STOP", devices.get("b").process().pid())).finish();
      case SECOND_USER ->
          queuedUsers.add(
              CompletableFuture.supplyAsync(this::queue, task -> Threads.start("user", task)));
    }
    if (!EnumSet.of(Kind.DELAY, Kind.REORDER, Kind.LOSE).contains(fault.kind())) {
      passOn.run();
    }
  }

  /** A rig that starts just while the broker is down says so and ends; its user tries again. */
  private Cli queue() {
    String command = "run path:2 --device 0=a --wait 3m --timeout 60s --broker " + mosquitto.uri();
    for (int tries = 1; ; tries++) {
      try (Child user = Child.rig(folder, (Object[]) command.split(" "))) {
        Cli result = user.finish();
        if (tries == 3 || !result.out().contains("rig: connect: cannot reach the broker")) {
          return result;
        }
      }
    }
  }

  private static void restart(Child process) {
    process.close();
    process.start();
  }
}
