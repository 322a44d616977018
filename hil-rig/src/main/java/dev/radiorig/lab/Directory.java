package dev.radiorig.lab;

import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import dev.radiorig.wire.WireException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** What the devices have said about themselves, in their presence and in answers. */
final class Directory implements Consumer<Inbound> {
  private record Answer(String run, long seq, String instance) {}

  private final Switchboard switchboard;
  private final Map<String, Boolean> online = new ConcurrentHashMap<>();
  private final Map<String, Answer> lastAnswers = new ConcurrentHashMap<>();
  private final Map<String, String> unintelligible = new ConcurrentHashMap<>();
  private final Set<String> duplicates = ConcurrentHashMap.newKeySet();

  Directory(Switchboard switchboard) {
    this.switchboard = switchboard;
    switchboard.listen(this);
  }

  void onPresence(String topic, byte[] packet) {
    String id = Topics.DEVICE.idIn(topic);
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
      Answer before = lastAnswers.put(mail.device(), answer);
      if (before != null
          && before.run().equals(answer.run())
          && before.seq() == answer.seq()
          && !before.equals(answer)) {
        duplicates.add(mail.device());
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
