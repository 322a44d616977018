package dev.radiorig.lab;

import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.wire.Reply;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Notices two devices with one id: two instances that answer one and the same request. */
public final class DuplicateIds implements Consumer<Inbound> {
  private static final int REMEMBERED_ANSWERS = 8;

  private record Answer(String run, long seq, @Nullable String instance) {
    boolean rivals(Answer other) {
      return run.equals(other.run) && seq == other.seq && !Objects.equals(instance, other.instance);
    }
  }

  private final Map<String, Deque<Answer>> lastAnswers = new HashMap<>();
  private final Set<String> duplicates = new HashSet<>();

  @Override
  public void accept(Inbound inbound) {
    if (inbound instanceof Inbound.Mail mail && mail.envelope().body() instanceof Reply.Info info) {
      note(
          mail.device(), new Answer(mail.envelope().run(), mail.envelope().seq(), info.instance()));
    }
  }

  private synchronized void note(String device, Answer answer) {
    Deque<Answer> recent = lastAnswers.computeIfAbsent(device, fresh -> new ArrayDeque<>());
    if (recent.stream().anyMatch(answer::rivals)) {
      duplicates.add(device);
    }
    recent.addFirst(answer);
    if (recent.size() > REMEMBERED_ANSWERS) {
      recent.removeLast();
    }
  }

  public synchronized boolean contains(String device) {
    return duplicates.contains(device);
  }

  /** Clears a device's record, and says whether it had one. */
  public synchronized boolean acquit(String device) {
    return duplicates.remove(device);
  }
}
