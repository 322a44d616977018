package dev.radiorig.lab.maintenance;

import dev.radiorig.lab.DeviceStatus;
import dev.radiorig.lab.Lab;
import dev.radiorig.link.Link;
import dev.radiorig.link.MqttConnection;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.node.Algorithm;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Resources;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for what usually goes wrong in a lab, and knows the remedy for each. */
public final class Doctor {
  private static final int PROBES = 21;

  /**
   * A delayed acknowledgement takes 40 ms; this much more for two messages than for one is nothing
   * else.
   */
  private static final Duration STALL = Duration.ofMillis(25);

  /** The result of one check; without a remedy, all is well. */
  public record Finding(String text, @Nullable String remedy) {}

  private final Lab lab;
  private final Map<String, Algorithm> algorithms;
  private final List<Finding> findings = new ArrayList<>();

  public Doctor(Lab lab, Map<String, Algorithm> algorithms) {
    this.lab = lab;
    this.algorithms = algorithms;
  }

  public List<Finding> examine() {
    add("Radiorig " + Resources.version() + " on Java " + Runtime.version().feature(), null);
    if ((lab.access().broker() != null || lab.access().serialPorts().isEmpty())
        && !examineBroker()) {
      return findings;
    }
    List<DeviceStatus> devices = lab.survey().stream().filter(this::matters).toList();
    lab.linkProblems()
        .forEach(
            problem ->
                add(
                    problem,
                    "check the cable and the port's owner and group, and that no getty or"
                        + " ModemManager holds it"));
    if (devices.isEmpty()) {
      add(
          "no device was found",
          "start the firmware with this broker, or allow its port with --serial");
    }
    devices.forEach(this::examine);
    return findings;
  }

  /** The broker remembers retired devices. A lab file says which ones should be there. */
  private boolean matters(DeviceStatus seen) {
    return seen.info() != null || lab.access().isInPool(seen.id());
  }

  private boolean examineBroker() {
    try {
      MqttConnection broker = lab.broker().connect(true);
      add("the broker " + lab.broker().access() + " accepts the rig", null);
      examineDelay(broker);
      return true;
    } catch (LabException e) {
      add(
          String.valueOf(e.getMessage()).replace("connect: ", ""),
          "check that the broker runs and listens there, then --username, --password-file and"
              + " --ca-file; 'rig broker' starts one");
      return false;
    }
  }

  /**
   * Plays rounds with one reply and with two. Under Nagle's algorithm a broker holds the second
   * back until the first is acknowledged.
   */
  private void examineDelay(MqttConnection medium) {
    String id = "doctor-" + RunIds.next();
    BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>();
    medium.subscribe(List.of(Topics.DEVICE.out(id)), (topic, packet) -> replies.add(packet));
    try (MqttConnection devices =
        new MqttConnection(lab.broker().access(), null, new Switchboard())) {
      Link out = devices.link(Topics.DEVICE.out(id));
      devices.subscribe(
          List.of(Topics.DEVICE.in(id)),
          (topic, packet) -> IntStream.range(0, packet.length).forEach(i -> out.send(packet)));
      devices.connect();
      long single = medianNanos(medium.link(Topics.DEVICE.in(id)), replies, 1);
      long pair = medianNanos(medium.link(Topics.DEVICE.in(id)), replies, 2);
      boolean stalls = pair - single > STALL.toNanos();
      add(
          String.format(
              Locale.ROOT,
              "%s: a round takes %.1f ms with one reply, and %.1f ms with two",
              stalls ? "TCP_NODELAY stall" : "no TCP_NODELAY stall",
              single / 1e6,
              pair / 1e6),
          stalls ? "add 'set_tcp_nodelay true' to mosquitto.conf and restart it" : null);
    }
  }

  /** The request's length says how many replies it asks for. */
  private long medianNanos(Link link, BlockingQueue<byte[]> echoes, int burst) {
    long[] nanos = new long[PROBES];
    for (int probe = 0; probe < PROBES; probe++) {
      long start = System.nanoTime();
      link.send(new byte[burst]);
      for (int i = 0; i < burst; i++) {
        if (Deadline.in(lab.access().timeout()).poll(echoes) == null) {
          throw new LabException(
              "the broker drops what this user publishes under radiorig/; its ACL must allow that");
        }
      }
      nanos[probe] = System.nanoTime() - start;
    }
    Arrays.sort(nanos);
    return nanos[PROBES / 2];
  }

  private void examine(DeviceStatus seen) {
    String device = "device " + seen.id();
    Reply.Info info = seen.info();
    if (info != null && info.problem() != null) {
      add(
          device + ": " + Text.excerpt(info.problem(), 300),
          "look at 'dmesg' and 'df' on it; a card that has turned read-only needs fsck or"
              + " replacing");
      return;
    }
    if (info == null || seen.problem() != null) {
      add(
          device + ": " + seen.problem(),
          info == null
              ? "check its power and network, and 'journalctl -u radiorig-firmware' on it; if it is"
                  + " retired, 'rig forget "
                  + seen.id()
                  + "' drops it"
              : "give each its own device-id; a cloned card keeps the original's");
      return;
    }
    List<String> outdated =
        algorithms.values().stream()
            .filter(own -> !Objects.equals(info.algorithms().get(own.name()), own.version()))
            .map(Algorithm::name)
            .toList();
    if (Reply.Info.CORRUPT.equals(info.stored())) {
      add(
          device + " has a corrupt label store",
          "flash it again; if that recurs, replace its card");
    } else if (!outdated.isEmpty()) {
      add(
          device + " lacks the rig's version of " + Text.some(outdated),
          "update it with 'rig provision', giving --plugin for your own algorithms");
    } else if (!info.firmware().equals(Resources.version())) {
      add(
          device + " has firmware " + Text.excerpt(info.firmware(), 40),
          "update it with 'rig provision'");
    } else {
      add(
          device
              + " answers on "
              + seen.link()
              + (info.gpio() ? "" : "; it has no GPIO, so no LEDs and no button"),
          null);
    }
  }

  private void add(String text, @Nullable String remedy) {
    findings.add(new Finding(text, remedy));
  }
}
