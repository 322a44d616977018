package dev.radiorig.tools.conform;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.lab.DeviceClient;
import dev.radiorig.lab.Lab;
import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Address;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.RetryTimer;
import dev.radiorig.support.Clock;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Durations;
import dev.radiorig.support.LabException;
import dev.radiorig.support.RunIds;
import dev.radiorig.support.Text;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sends a device packets exactly as given, and keeps a transcript of the exchange. */
final class DeviceProbe implements AutoCloseable {
  private static final int TRIES = 3;
  private static final int TRANSCRIPT_LINES = 6;
  private static final int MAX_QUEUED = 10_000;

  private final Lab lab;
  private final Address address;
  private final String barrierRun = RunIds.next();
  private final BlockingQueue<Inbound> inbox = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final Consumer<Inbound> listener = inbox::offer;
  private final Deque<String> transcript = new ArrayDeque<>();
  private final List<Envelope> received = new ArrayList<>();
  private long barriers;
  private @Nullable String garbage;

  DeviceProbe(Lab lab, Address address) {
    this.lab = lab;
    this.address = address;
    lab.switchboard().listen(listener);
  }

  int slot() {
    return address.slot();
  }

  Optional<SerialLink> serialLine() {
    return lab.serialLineOf(address.device());
  }

  /** How many bytes the device's link carries in some time, up to a limit. */
  int bytesWithin(Duration time, int limit) {
    long millis = lab.transferTime(address.device(), limit).toMillis();
    return millis <= time.toMillis() ? limit : (int) (limit * time.toMillis() / millis);
  }

  /** The last few packets: {@code >} to the device and {@code <} from it. */
  List<String> transcript() {
    return List.copyOf(transcript);
  }

  /** Sends a packet that holds this request in some spelling, and returns the reply to it. */
  Reply ask(String packet, Envelope request) {
    received.clear();
    garbage = null;
    for (int tries = 0; tries < TRIES; tries++) {
      send(packet);
      Duration usual =
          RetryTimer.SHORTEST_WAIT
              .plus(lab.switchboard().expectedAnswerTime(List.of(address.device())))
              .plus(lab.transferTime(address.device(), packet.length()));
      // After a wait or a second try, more than one reply may be on its way.
      if (!receiveUntil(request, Deadline.in(usual)) || tries > 0) {
        catchUp();
      }
      Optional<Reply> reply = replyTo(request);
      if (reply.isPresent()) {
        return reply.get();
      }
    }
    throw CheckFailure.wrong(
        garbage != null
            ? "it sent " + garbage
            : received.isEmpty()
                ? "it did not answer"
                : "its reply does not repeat the request's run, slot and seq");
  }

  /** Sends a packet once, and returns all that the device says to it. */
  List<Envelope> repliesTo(String packet) {
    catchUp();
    received.clear();
    send(packet);
    catchUp();
    return List.copyOf(received);
  }

  private void send(String packet) {
    note("> " + packet);
    VerboseLog.line(() -> "to " + address + ": " + Text.excerpt(packet, 400));
    lab.switchboard().send(address.device(), packet.getBytes(UTF_8));
  }

  /** A device answers in order, so once it has answered a hello, it has said all that it will. */
  private void catchUp() {
    RetryTimer timer =
        new RetryTimer(
            Clock.SYSTEM,
            lab.access().timeout(),
            lab.switchboard().expectedAnswerTime(List.of(address.device())));
    Envelope hello = Envelope.of(barrierRun, address.slot(), ++barriers, new Request.Hello());
    Runnable greet = () -> lab.switchboard().send(address.device(), List.of(hello));
    greet.run();
    AtomicBoolean greeted = new AtomicBoolean();
    if (!timer.await(
        greeted::get,
        deadline -> receiveUntil(hello, deadline) && !greeted.getAndSet(true),
        greet)) {
      throw new LabException(
          "it has answered nothing, not even a hello, for "
              + Durations.format(lab.access().timeout())
              + lab.switchboard().outputOf(address.device()).asClause());
    }
  }

  private boolean receiveUntil(Envelope request, Deadline deadline) {
    for (Inbound inbound = deadline.poll(inbox);
        inbound != null;
        inbound = deadline.hasPassed() ? null : deadline.poll(inbox)) {
      if (inbound instanceof Inbound.Garbage bad && bad.device().equals(address.device())) {
        garbage = bad.problem();
        note("< (" + garbage + ")");
      } else if (inbound instanceof Inbound.ConsoleLine line
          && line.device().equals(address.device())) {
        note("< (text) " + line.text());
      } else if (inbound instanceof Inbound.Mail mail && mail.device().equals(address.device())) {
        take(mail.envelope());
        if (mail.envelope().answers(request)) {
          return true;
        }
      }
    }
    return false;
  }

  private void take(Envelope envelope) {
    if (envelope.body() instanceof Reply.Refused refused && refused.is(Reply.Refused.EXITED)) {
      throw new LabException("it " + DeviceClient.describeUnexpected(refused));
    }
    if (!envelope.run().equals(barrierRun)
        && !envelope.run().equals(Envelope.NO_RUN)
        && envelope.body() instanceof Reply) {
      received.add(envelope);
      note("< " + envelope.describe());
    }
  }

  private Optional<Reply> replyTo(Envelope request) {
    return received.stream()
        .filter(reply -> reply.answers(request))
        .map(reply -> (Reply) reply.body())
        .reduce((earlier, later) -> later);
  }

  void note(String line) {
    String shown = Text.excerpt(line, 300);
    if (!shown.equals(transcript.peekLast())) {
      transcript.addLast(shown);
    }
    if (transcript.size() > TRANSCRIPT_LINES) {
      transcript.removeFirst();
    }
  }

  @Override
  public void close() {
    lab.switchboard().forget(listener);
  }
}
