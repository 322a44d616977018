package dev.radiorig.lab.lease;

import dev.radiorig.lab.Lab;
import dev.radiorig.lab.process.OneShotCommand;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Threads;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the reset command of a device that has stopped answering, once for each silence. A leased
 * device is asked something every few seconds, so silence means a hang.
 */
final class HangWatch implements Consumer<Inbound>, AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(15);

  private final Switchboard switchboard;
  private final Map<String, String> commands;
  private final Duration allowedSilence;
  private final Map<String, Deadline> hangsAt = new ConcurrentHashMap<>();
  private final Set<String> beingReset = ConcurrentHashMap.newKeySet();
  private final @Nullable Thread watcher;
  private volatile boolean brokerIsDown;

  /** Most of the time-out is left for the device to boot. {@code slack} is for slow links. */
  HangWatch(Lab lab, Supplier<List<String>> leased, Duration slack) {
    switchboard = lab.switchboard();
    commands = lab.access().resets();
    Duration third = Collections.min(List.of(LONGEST_SILENCE, lab.access().timeout().dividedBy(3)));
    allowedSilence =
        Collections.max(List.of(third, HeldLeases.RENEWAL.multipliedBy(2))).plus(slack);
    watcher =
        commands.isEmpty()
            ? null
            : Threads.repeat("hangs", POLL, () -> leased.get().forEach(this::check));
    switchboard.listen(this);
  }

  @Override
  public void accept(Inbound inbound) {
    if (inbound instanceof Inbound.Mail mail && commands.containsKey(mail.device())) {
      hangsAt.put(mail.device(), Deadline.in(allowedSilence));
      beingReset.remove(mail.device());
    } else if (inbound instanceof Inbound.LinkChange change && change.device() == null) {
      // Without the broker all are silent, and none is to blame.
      brokerIsDown = !change.up();
      hangsAt.clear();
    }
  }

  private void check(String device) {
    String command = commands.get(device);
    if (command != null
        && !brokerIsDown
        && hangsAt.computeIfAbsent(device, fresh -> Deadline.in(allowedSilence)).hasPassed()
        && beingReset.add(device)) {
      switchboard.deliver(
          new Inbound.Reset(
              device,
              "it has been silent for "
                  + Durations.format(allowedSilence)
                  + ", so its reset command is run"));
      Threads.start(
          "reset",
          () ->
              OneShotCommand.run(command)
                  .ifPresent(
                      problem ->
                          switchboard.deliver(
                              new Inbound.Reset(device, "its reset command failed: " + problem))));
    }
  }

  @Override
  public void close() {
    switchboard.forget(this);
    if (watcher != null) {
      watcher.interrupt();
    }
  }
}
