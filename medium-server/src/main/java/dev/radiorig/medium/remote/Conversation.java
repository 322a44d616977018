package dev.radiorig.medium.remote;

import dev.radiorig.json.Json;
import dev.radiorig.link.Link;
import dev.radiorig.medium.job.Job;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import dev.radiorig.support.VerboseLog;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The server's side of one run. It ends when the rig hangs up or falls silent, and the run ends
 * with it.
 */
final class Conversation {
  private static final Duration SILENCE_BEFORE_ORDER = Duration.ofMinutes(1);

  /** An order is held as text and as a job at once, in a heap that other runs share. */
  private static final long MAX_ORDER_CHARS =
      Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

  private final BlockingQueue<StreamPiece> requests = new LinkedBlockingQueue<>(1000);
  private final StringBuilder order = new StringBuilder();
  private final Outbox outbox = new Outbox();
  private final String server;
  private final Link toRig;
  private final BiConsumer<Job, Outbox> player;
  private Duration silenceLimit = SILENCE_BEFORE_ORDER;
  private final long maxOrderChars;
  private boolean orderTaken;
  private @Nullable Thread playing;

  Conversation(String server, Link toRig, BiConsumer<Job, Outbox> player) {
    this(server, toRig, player, MAX_ORDER_CHARS);
  }

  Conversation(String server, Link toRig, BiConsumer<Job, Outbox> player, long maxOrderChars) {
    this.maxOrderChars = maxOrderChars;
    this.server = server;
    this.toRig = toRig;
    this.player = player;
  }

  void offer(StreamPiece request) {
    requests.offer(request);
  }

  /** Answers requests until the end. */
  void serve() throws InterruptedException {
    long seq = 0;
    byte[] answer = new byte[0];
    try {
      for (StreamPiece request = next();
          request != null && request.text() != null;
          request = next()) {
        if (request.seq() == seq + 1) {
          seq++;
          answer = Json.bytes(StreamPiece.of(request.run(), seq, server, answerTo(request.text())));
        }
        if (request.seq() == seq) {
          long answered = seq;
          VerboseLog.line(() -> "to the rig: piece " + answered);
          toRig.send(answer);
        }
      }
    } finally {
      if (playing != null) {
        playing.interrupt();
      }
    }
  }

  private @Nullable StreamPiece next() {
    return Deadline.in(silenceLimit).poll(requests);
  }

  private String answerTo(String piece) throws InterruptedException {
    if (orderTaken) {
      return outbox.take();
    }
    order.append(piece);
    if (order.length() > maxOrderChars) {
      refuse(
          "the network takes more than the "
              + Text.count(maxOrderChars, "character")
              + " that it has room for; give the server a larger heap with -Xmx");
    } else if (piece.endsWith("\n")) {
      begin();
    }
    return "";
  }

  private void refuse(String problem) {
    outbox.finish(new ServerOutput(null, null, problem));
    dropOrder();
  }

  private void dropOrder() {
    orderTaken = true;
    order.setLength(0);
    order.trimToSize();
  }

  private void begin() {
    try {
      Job job = Json.MAPPER.readValue(order.toString(), JobRequest.class).toJob();
      silenceLimit = Duration.ofMillis(job.binding().timeoutMillis()).multipliedBy(2);
      playing = Threads.start("medium", () -> player.accept(job, outbox));
      dropOrder();
    } catch (IOException | RuntimeException e) {
      refuse("the order is not understood: " + Causes.of(e));
    }
  }
}
