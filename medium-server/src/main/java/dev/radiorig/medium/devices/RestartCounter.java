package dev.radiorig.medium.devices;

import dev.radiorig.support.Clock;
import dev.radiorig.wire.Reply;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Notices a device that comes back again and again, by its link or by a new instance. */
final class RestartCounter {
  private static final int REMEMBERED = 100;

  private final Clock clock;
  private final Map<String, String> instances = new HashMap<>();

  // One restart may show in both ways, so they are counted apart.
  private final Map<String, Deque<Long>> returns = new HashMap<>();
  private final Map<String, Deque<Long>> newInstances = new HashMap<>();

  RestartCounter(Clock clock) {
    this.clock = clock;
  }

  /** Returns the device that this shows to have come back, if any. */
  Optional<String> note(Inbound inbound) {
    if (inbound instanceof Inbound.LinkChange change && change.up() && change.device() != null) {
      count(returns, change.device());
      return Optional.of(change.device());
    }
    if (inbound instanceof Inbound.Mail mail
        && mail.envelope().body() instanceof Reply.Info info
        && info.instance() != null
        && isNewInstance(mail.device(), info.instance())) {
      count(newInstances, mail.device());
      return Optional.of(mail.device());
    }
    return Optional.empty();
  }

  private synchronized boolean isNewInstance(String device, String instance) {
    String before = instances.put(device, instance);
    return before != null && !before.equals(instance);
  }

  private synchronized void count(Map<String, Deque<Long>> times, String device) {
    Deque<Long> recent = times.computeIfAbsent(device, fresh -> new ArrayDeque<>());
    recent.addLast(clock.nanoTime());
    if (recent.size() > REMEMBERED) {
      recent.removeFirst();
    }
  }

  /** How often a device has come back within the last while. */
  synchronized long within(String device, Duration period) {
    return Stream.of(returns, newInstances)
        .mapToLong(
            times ->
                times.getOrDefault(device, new ArrayDeque<>()).stream()
                    .filter(time -> clock.nanoTime() - time <= period.toNanos())
                    .count())
        .max()
        .orElseThrow();
  }
}
