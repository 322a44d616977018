package dev.radiorig.lab;

import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Mailbox;
import dev.radiorig.medium.devices.RetryTimer;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Clock;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.AirRequest;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Asks many devices at once, and asks again until each has answered. */
public final class DeviceClient implements AutoCloseable {
  /**
   * Keeps a host of thousands from being asked again while it is still working through the first
   * request.
   */
  private static final int WINDOW = 250;

  /** A reply and how long it took. */
  public record Timed(Reply reply, Duration roundTrip) {}

  private record Pending(Address address, Request request, long sentNanos) {}

  private final Switchboard switchboard;
  private final String run;
  private final Feedback feedback;
  private final UnaryOperator<String> absence;
  private final Mailbox mailbox;
  private final AtomicLong seq = new AtomicLong();
  private final Duration timeout;

  DeviceClient(
      Switchboard switchboard,
      String run,
      Duration timeout,
      UnaryOperator<String> absence,
      Feedback feedback) {
    this.switchboard = switchboard;
    this.run = run;
    this.timeout = timeout;
    this.absence = absence;
    this.feedback = feedback;
    mailbox =
        new Mailbox(
            switchboard,
            envelope ->
                envelope.run().equals(run)
                    && envelope.seq() > 0
                    && envelope.body() instanceof Reply reply
                    && (!reply.answersChain() || reply instanceof Reply.Holding));
  }

  /** Sends without waiting for an answer. Numbers below zero keep that answer out of any call. */
  public void tell(Address address, Request request) {
    switchboard.send(
        address.device(),
        List.of(Envelope.of(run, address.slot(), -seq.incrementAndGet(), request)));
  }

  /**
   * Gets a reply of the given type from every address.
   *
   * @param phase names the step in error messages
   * @throws LabException if a device refuses, or is silent for the time-out
   */
  public <R extends Reply> Map<Address, R> call(
      String phase,
      Collection<Address> addresses,
      Function<Address, Request> request,
      Class<R> type) {
    Map<Address, R> replies = new LinkedHashMap<>();
    ask(phase, addresses, request)
        .forEach((address, reply) -> replies.put(address, expect(phase, address, reply, type)));
    return replies;
  }

  /** Gets a reply from every address, and leaves any refusal to the caller. */
  public Map<Address, Reply> ask(
      String phase, Collection<Address> addresses, Function<Address, Request> request) {
    List<Address> all = addresses.stream().sorted(Comparator.comparingInt(Address::slot)).toList();
    Map<Address, Reply> replies = new LinkedHashMap<>();
    for (int from = 0; from < all.size(); from += WINDOW) {
      feedback.progress(
          phase + ": " + Text.number(from) + " of " + Text.count(all.size(), "device") + " done");
      List<Address> window = all.subList(from, Math.min(all.size(), from + WINDOW));
      gather(phase, window, request, timeout)
          .forEach((address, answer) -> replies.put(address, answer.reply()));
      List<String> silent =
          window.stream()
              .filter(address -> !replies.containsKey(address))
              .map(Address::device)
              .distinct()
              .toList();
      if (!silent.isEmpty()) {
        throw silence(phase, silent);
      }
    }
    return replies;
  }

  /** The reply as the given type; any other is a failure of the lab. */
  public static <R extends Reply> R expect(
      String phase, Address address, Reply reply, Class<R> type) {
    if (type.isInstance(reply)) {
      return type.cast(reply);
    }
    throw new LabException(phase + ": device " + address + " " + describeUnexpected(reply));
  }

  /** What a device did instead of answering as asked, in words that follow its name. */
  public static String describeUnexpected(Reply reply) {
    return reply instanceof Reply.Refused refused
        ? (refused.is(Reply.Refused.EXITED) ? "crashed: " : "refused: ")
            + Text.excerpt(refused.detail(), 1_000)
        : "gave the wrong type of reply";
  }

  private LabException silence(String phase, List<String> devices) {

    return new LabException(
        phase
            + ": "
            + (devices.size() == 1 ? "device " : "devices ")
            + Text.some(devices)
            + " "
            + describeSilence(devices.get(0)));
  }

  /** Why a device gave no answer, in words that follow its name. */
  public String describeSilence(String device) {
    return mailbox.describeSilence(device, timeout, absence.apply(device));
  }

  /** The replies that come in before the patience runs out. */
  public Map<Address, Timed> gather(
      String phase,
      Collection<Address> addresses,
      Function<Address, Request> request,
      Duration limit) {
    Map<Address, Long> unanswered = new LinkedHashMap<>();
    addresses.forEach(address -> unanswered.put(address, seq.incrementAndGet()));
    Map<Long, Pending> pending = new HashMap<>();
    Map<Address, Timed> answers = new LinkedHashMap<>();
    send(unanswered, request, pending);
    RetryTimer timer =
        new RetryTimer(
            Clock.SYSTEM,
            limit,
            switchboard.expectedAnswerTime(addresses.stream().map(Address::device).toList()));
    timer.await(
        unanswered::isEmpty,
        deadline -> {
          Inbound.Mail mail = mailbox.poll(deadline);
          Pending asked = mail == null ? null : pending.get(mail.envelope().seq());
          if (mail == null
              || asked == null
              || !isAnswer(mail, asked)
              || unanswered.remove(asked.address()) == null) {
            return false;
          }
          long nanos = mail.nanoTime() - asked.sentNanos();
          answers.put(
              asked.address(), new Timed((Reply) mail.envelope().body(), Duration.ofNanos(nanos)));
          switchboard.noteRoundTrip(mail.device(), nanos);
          return true;
        },
        () -> {
          VerboseLog.line(() -> phase + ": asking again, " + Text.some(unanswered.keySet()));
          send(unanswered, request, pending);
          if (timer.isWorthMentioning()) {
            feedback.progress(phase + ": waiting for " + Text.some(unanswered.keySet()));
          }
        });
    return answers;
  }

  private boolean isAnswer(Inbound.Mail mail, Pending asked) {
    // A lease that lapsed is renewed at once, and then the repeated request goes through.
    if (mail.envelope().body() instanceof Reply.Refused refused
        && refused.is(Reply.Refused.UNLEASED)) {
      mailbox.noteTrouble(mail.device(), Text.excerpt(refused.detail(), 300));
      return false;
    }
    // The medium's own numbers overlap with these, and its requests get a holding too.
    return mail.device().equals(asked.address().device())
        && (!(mail.envelope().body() instanceof Reply.Holding)
            || asked.request() instanceof AirRequest.Held);
  }

  private void send(
      Map<Address, Long> numbers, Function<Address, Request> request, Map<Long, Pending> pending) {
    Map<String, List<Envelope>> packets = new LinkedHashMap<>();
    numbers.forEach(
        (address, firstNumber) -> {
          Request body = request.apply(address);
          // Two answers to one of these mean two devices, so each try gets a number of its own.
          long number =
              body instanceof Request.Hello || body instanceof Request.Lease
                  ? seq.incrementAndGet()
                  : firstNumber;
          pending.putIfAbsent(number, new Pending(address, body, System.nanoTime()));
          packets
              .computeIfAbsent(address.device(), device -> new ArrayList<>())
              .add(Envelope.of(run, address.slot(), number, body));
        });
    packets.forEach(switchboard::send);
  }

  @Override
  public void close() {
    mailbox.close();
  }
}
