package dev.radiorig.medium.remote;

import dev.radiorig.json.Json;
import dev.radiorig.link.Link;
import dev.radiorig.medium.job.Job;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Threads;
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

  private final BlockingQueue<StreamPiece> requests = new LinkedBlockingQueue<>(1000);
  private final StringBuilder order = new StringBuilder();
  private final Outbox outbox = new Outbox();
  private final String server;
  private final Link toRig;
  private final BiConsumer<Job, Outbox> player;
  private Duration silenceLimit = SILENCE_BEFORE_ORDER;
  private @Nullable Thread playing;

  Conversation(String server, Link toRig, BiConsumer<Job, Outbox> player) {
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
    order.append(piece);
    if (piece.endsWith("\n") && playing == null) {
      begin();
    }
    return piece.isEmpty() ? outbox.take() : "";
  }

  private void begin() {
    try {
      Job job = Json.MAPPER.readValue(order.toString(), Order.class).toJob();
      silenceLimit = Duration.ofMillis(job.binding().timeoutMillis()).multipliedBy(2);
      playing = Threads.start("medium", () -> player.accept(job, outbox));
    } catch (IOException | RuntimeException e) {
      outbox.finish(new Line(null, null, "the order is not understood: " + Causes.of(e)));
    }
    order.setLength(0);
  }
}
