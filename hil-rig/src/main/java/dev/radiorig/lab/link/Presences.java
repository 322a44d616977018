package dev.radiorig.lab.link;

import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Clock;
import dev.radiorig.support.Deadline;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** Which devices are on the broker, going by their retained presence messages. */
final class Presences {
  private static final Duration QUIET = Duration.ofMillis(300);

  private final Switchboard switchboard;
  private final Map<String, Boolean> online = new ConcurrentHashMap<>();

  private final Map<String, String> unintelligible = new ConcurrentHashMap<>();
  private final Clock clock;
  private Deadline settled;

  Presences(Switchboard switchboard, Clock clock) {
    this.switchboard = switchboard;
    this.clock = clock;
    settled = clock.after(Duration.ZERO);
  }

  /** The broker is about to send the retained presences, and some may take this long. */
  synchronized void expectWithin(Duration limit) {
    settled = clock.after(limit).orLater(clock.after(QUIET));
  }

  /** Nothing marks the last retained presence, so this goes by a pause after them. */
  synchronized boolean isSettled() {
    return clock.hasReached(settled);
  }

  synchronized void onPresence(String topic, byte[] packet) {
    note(Topics.DEVICE.idIn(topic), packet);
    settled = settled.orLater(clock.after(QUIET));
  }

  private void note(String id, byte[] packet) {
    if (!Topics.isId(id) || packet.length == 0) {
      online.remove(id);
      return;
    }
    try {
      boolean up = Codec.decode(packet).get(0).body() instanceof Reply.Info;
      unintelligible.remove(id);
      if (Objects.equals(online.put(id, up), !up)) {
        switchboard.deliver(
            new Inbound.LinkChange(id, up, up ? "it is back on the broker" : "it went offline"));
      }
    } catch (WireException e) {
      online.put(id, false);
      unintelligible.put(id, "it announced itself with " + e.getMessage());
    }
  }

  /** Every id with a presence, online or not. */
  Set<String> known() {
    return new TreeSet<>(online.keySet());
  }

  boolean isOnline(String id) {
    return online.getOrDefault(id, false);
  }

  /** Why a device may be silent, going by its presence. */
  String absence(String id) {
    if (!online.containsKey(id)) {
      return "it has not announced itself" + Suggestions.hint(id, known());
    }
    return unintelligible.getOrDefault(
        id, isOnline(id) ? "it is announced as online" : "it is offline");
  }
}
