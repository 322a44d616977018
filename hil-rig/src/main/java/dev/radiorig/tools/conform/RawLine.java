package dev.radiorig.tools.conform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.json.Json;
import dev.radiorig.link.SerialLink;
import dev.radiorig.support.Deadline;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.PacketAssembler;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.SerialFrame;
import dev.radiorig.wire.WireException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;

/** A serial line whose frames a check sends and acknowledges by hand. Closing it hands it back. */
final class RawLine implements AutoCloseable {
  /** For a board that is slow to work out an answer. */
  private static final Duration ANSWER_TIME = Duration.ofSeconds(3);

  private final ScriptedRun run;
  private final SerialLink line;
  private final BlockingQueue<SerialFrame> inbox = new LinkedBlockingQueue<>(10_000);
  private final PacketAssembler assembler = new PacketAssembler();
  private final List<SerialFrame> acks = new ArrayList<>();
  private final List<Envelope> replies = new ArrayList<>();
  private int packet = ThreadLocalRandom.current().nextInt();

  RawLine(ScriptedRun run) {
    this.run = run;
    line = run.probe().serialLine().orElseThrow();
    line.divertFrames(inbox::offer);
  }

  /** A request that has a short reply, and changes nothing. */
  Envelope request() {
    return run.another().envelope(new Request.Release());
  }

  int newPacket() {
    return ++packet;
  }

  Duration ackTimeout() {
    return line.ackTimeout();
  }

  static SerialFrame frame(int packet, int index, boolean last, String text) {
    return new SerialFrame(
        true,
        last ? SerialFrame.Kind.END : SerialFrame.Kind.MORE,
        packet,
        index,
        text.getBytes(UTF_8));
  }

  /** A whole request in a frame of its own. */
  SerialFrame frameOf(Envelope request) {
    return frame(newPacket(), 0, true, Json.text(request));
  }

  void write(String text) {
    run.probe().note("> " + text.strip());
    line.writeRaw(text.getBytes(ISO_8859_1));
  }

  void send(SerialFrame frame) {
    write(new String(frame.encode(), ISO_8859_1));
  }

  /** Sends a frame, which must be acknowledged; {@code what} describes it. */
  void deliver(SerialFrame frame, String what) {
    acks.removeIf(frame::isSamePartAs);
    send(frame);
    CheckFailure.require(
        serveUntil(() -> wasAcknowledged(frame)),
        "it did not acknowledge " + what + " with its PACKET and INDEX");
  }

  boolean wasAcknowledged(SerialFrame frame) {
    return acks.stream().anyMatch(frame::isSamePartAs);
  }

  /** How many replies a request has had, once the device has said all that it will. */
  long repliesTo(Envelope request) {
    Envelope barrier = request();
    deliver(frameOf(barrier), "the next intact frame");
    CheckFailure.require(
        serveUntil(() -> count(barrier) > 0), "it did not answer the next intact packet");
    return count(request);
  }

  /** Whether a request is answered before anything else is sent. */
  boolean isAnswered(Envelope request) {
    return serveUntil(() -> count(request) > 0);
  }

  private long count(Envelope request) {
    return replies.stream().filter(reply -> reply.answers(request)).count();
  }

  private boolean serveUntil(BooleanSupplier done) {
    Deadline deadline = Deadline.in(ANSWER_TIME.plus(ackTimeout()));
    while (!done.getAsBoolean() && !deadline.hasPassed()) {
      receive(deadline)
          .filter(frame -> frame.kind() != SerialFrame.Kind.ACK)
          .ifPresent(this::accept);
    }
    return done.getAsBoolean();
  }

  /**
   * The device's next frame with data, which is not acknowledged; none if it sends none for so
   * long.
   */
  Optional<SerialFrame> nextPart(Duration within) {
    Deadline deadline = Deadline.in(within);
    Optional<SerialFrame> frame = receive(deadline);
    while (frame.isPresent() && frame.get().kind() == SerialFrame.Kind.ACK) {
      frame = receive(deadline);
    }
    return frame;
  }

  Optional<SerialFrame> nextPart() {
    return nextPart(ANSWER_TIME.plus(ackTimeout()));
  }

  private Optional<SerialFrame> receive(Deadline deadline) {
    Optional<SerialFrame> frame = Optional.ofNullable(deadline.poll(inbox));
    frame.ifPresent(
        found -> run.probe().note("< " + new String(found.encode(), ISO_8859_1).strip()));
    frame.filter(found -> found.kind() == SerialFrame.Kind.ACK).ifPresent(acks::add);
    return frame;
  }

  /** Acknowledges a part, and takes it. */
  void accept(SerialFrame part) {
    line.writeRaw(part.acknowledgement().encode());
    try {
      for (byte[] whole : assembler.add(part).stream().toList()) {
        replies.addAll(Codec.decode(whole));
      }
    } catch (WireException e) {
      throw CheckFailure.wrong("it sent " + e.getMessage());
    }
  }

  @Override
  public void close() {
    line.divertFrames(null);
  }
}
