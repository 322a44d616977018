package dev.radiorig.medium.devices;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.Clock;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.Text;
import dev.radiorig.wire.Envelope;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Queues what one caller wants from the switchboard, and remembers what went wrong, for the message
 * after a time-out.
 */
public final class Mailbox implements AutoCloseable {
  private static final int CAPACITY = 200_000;
  private static final String BROKER = "";

  private final Switchboard switchboard;
  private final Predicate<Envelope> wanted;
  private final Consumer<Inbound> listener = this::sort;
  private final BlockingQueue<Inbound> queue = new LinkedBlockingQueue<>(CAPACITY);
  private final Map<String, String> troubles = new ConcurrentHashMap<>();

  private final RestartCounter restarts = new RestartCounter(Clock.SYSTEM);

  public Mailbox(Switchboard switchboard, Predicate<Envelope> wanted) {
    this.switchboard = switchboard;
    this.wanted = wanted;
    switchboard.listen(listener);
  }

  private void sort(Inbound inbound) {
    restarts
        .note(inbound)
        .ifPresent(device -> queue.offer(new Inbound.LinkChange(device, true, "it is back")));
    if (inbound instanceof Inbound.Mail mail && wanted.test(mail.envelope())) {
      // A flood loses messages, which are then asked for again.
      queue.offer(mail);
    } else if (inbound instanceof Inbound.Garbage garbage) {
      noteTrouble(garbage.device(), "it sent " + garbage.problem());
    } else if (inbound instanceof Inbound.LinkChange change) {
      String subject = requireNonNullElse(change.device(), BROKER);
      troubles.compute(subject, (key, old) -> change.up() ? null : change.detail());
    }
  }

  public Inbound.@Nullable Mail poll(Deadline deadline) {
    Inbound next = pollMailOrComeback(deadline);
    while (next instanceof Inbound.LinkChange) {
      next = pollMailOrComeback(deadline);
    }
    return (Inbound.Mail) next;
  }

  /** The next mail, or a {@link Inbound.LinkChange} for a device that is back after an absence. */
  @Nullable Inbound pollMailOrComeback(Deadline deadline) {
    return deadline.poll(queue);
  }

  public boolean isEmpty() {
    return queue.isEmpty();
  }

  public void noteTrouble(String device, String trouble) {
    troubles.put(device, trouble);
  }

  /**
   * Why a wait for a device was in vain, in words that follow its name.
   *
   * @param otherwise what to add if nothing is known to have gone wrong
   */
  public String describeSilence(String device, Duration timeout, @Nullable String otherwise) {
    return describeCause(device, timeout, otherwise) + switchboard.outputOf(device).asClause();
  }

  private String describeCause(String device, Duration timeout, @Nullable String otherwise) {
    long comebacks = restarts.within(device, timeout);
    if (comebacks > 1) {
      return "is in a crash loop: it restarted "
          + Text.count(comebacks, "time")
          + " within "
          + Durations.format(timeout)
          + ", and got no further; its log may say why";
    }
    String trouble =
        switchboard
            .explainSilence(device)
            .orElse(troubles.getOrDefault(BROKER, troubles.get(device)));
    String cause = trouble == null ? otherwise : trouble;
    return "did not answer within "
        + Durations.format(timeout)
        + (cause == null ? "" : " (" + cause + ")");
  }

  @Override
  public void close() {
    switchboard.forget(listener);
  }
}
