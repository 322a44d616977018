package dev.radiorig.lab;

import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Deadline;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** What the devices have said about themselves, in their presence and in answers. */
final class Directory implements Consumer<Inbound> {
  private record Answer(String run, long seq, String instance) {
    boolean rivals(Answer other) {
      return run.equals(other.run) && seq == other.seq && !instance.equals(other.instance);
    }
  }

  private static final int REMEMBERED_ANSWERS = 8;
  private static final Duration QUIET = Duration.ofMillis(300);

  private final Switchboard switchboard;
  private final Map<String, Boolean> online = new ConcurrentHashMap<>();
  private final Map<String, Deque<Answer>> lastAnswers = new ConcurrentHashMap<>();
  private final Map<String, String> unintelligible = new ConcurrentHashMap<>();
  private final Set<String> duplicates = ConcurrentHashMap.newKeySet();
  private Deadline settled = Deadline.in(Duration.ZERO);

  Directory(Switchboard switchboard) {
    this.switchboard = switchboard;
    switchboard.listen(this);
  }

  /** The broker is about to send the retained presences, and some may take this long. */
  synchronized void expectPresences(Duration limit) {
    settled = Deadline.in(limit).orLater(Deadline.in(QUIET));
  }

  /** Nothing marks the last retained presence, so this goes by a pause after them. */
  synchronized boolean isSettled() {
    return settled.hasPassed();
  }

  synchronized void onPresence(String topic, byte[] packet) {
    note(Topics.DEVICE.idIn(topic), packet);
    settled = settled.orLater(Deadline.in(QUIET));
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

  /** Two instances that answer one request are two devices with one id. */
  @Override
  public void accept(Inbound inbound) {
    if (inbound instanceof Inbound.Mail mail && mail.envelope().body() instanceof Reply.Info info) {
      Answer answer = new Answer(mail.envelope().run(), mail.envelope().seq(), info.instance());
      Deque<Answer> recent =
          lastAnswers.computeIfAbsent(mail.device(), device -> new ArrayDeque<>());
      synchronized (recent) {
        if (recent.stream().anyMatch(answer::rivals)) {
          duplicates.add(mail.device());
        }
        recent.addFirst(answer);
        if (recent.size() > REMEMBERED_ANSWERS) {
          recent.removeLast();
        }
      }
    }
  }

  /** Every id with a presence, online or not. */
  Set<String> known() {
    return new TreeSet<>(online.keySet());
  }

  boolean isOnline(String id) {
    return online.getOrDefault(id, false);
  }

  Set<String> duplicates() {
    return duplicates;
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
