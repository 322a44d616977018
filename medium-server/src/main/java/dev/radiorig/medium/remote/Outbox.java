package dev.radiorig.medium.remote;

import dev.radiorig.json.Json;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.LabException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The server's text on its way to the rig. When the rig falls behind, the run waits. */
final class Outbox {
  private static final int MAX_CHARS = 4 * StreamPiece.MAX_CHARS;
  private static final long GATHER_MILLIS = 50;

  private final StringBuilder text = new StringBuilder();
  private boolean finished;

  synchronized void add(ServerOutput line) {
    try {
      while (text.length() > MAX_CHARS) {
        wait();
      }
    } catch (InterruptedException e) {
      throw LabException.interrupted();
    }
    text.append(Json.text(line)).append('\n');
    if (text.length() >= StreamPiece.MAX_CHARS) {
      notifyAll();
    }
  }

  /** Adds the last line, without waiting for room. */
  synchronized void finish(ServerOutput line) {
    text.append(Json.text(line)).append('\n');
    finished = true;
    notifyAll();
  }

  /** The next piece, after a short wait for it to fill. */
  synchronized String take() throws InterruptedException {
    Deadline deadline = Deadline.in(Duration.ofMillis(GATHER_MILLIS));
    while (!finished && text.length() < StreamPiece.MAX_CHARS && !deadline.hasPassed()) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline.remainingNanos());
    }
    notifyAll();
    return StreamPiece.takePiece(text);
  }
}
