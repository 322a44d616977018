package dev.radiorig.lab;

import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.support.Deadline;
import dev.radiorig.wire.Reply;
import java.time.Duration;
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

  /** How much later than the first a second device with the same id may answer. */
  private static final Duration SECOND_ANSWER = Duration.ofMillis(300);

  private record Answer(String run, long seq, @Nullable String instance, Deadline rivalsDue) {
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
          mail.device(),
          new Answer(
              mail.envelope().run(),
              mail.envelope().seq(),
              info.instance(),
              Deadline.in(SECOND_ANSWER)));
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

  /** By when every device that has answered in this run has been joined by its rival, if any. */
  synchronized Deadline lastChanceToAnswer(String run) {
    return lastAnswers.values().stream()
        .flatMap(
            recent ->
                recent.stream()
                    .filter(answer -> answer.run.equals(run))
                    .reduce((later, earlier) -> earlier)
                    .stream())
        .map(Answer::rivalsDue)
        .reduce(Deadline.in(Duration.ZERO), Deadline::orLater);
  }

  public synchronized boolean contains(String device) {
    return duplicates.contains(device);
  }

  /** Clears a device's record, and says whether it had one. */
  public synchronized boolean acquit(String device) {
    return duplicates.remove(device);
  }
}
