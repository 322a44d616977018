package dev.radiorig.relay;

import dev.radiorig.support.Text;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Sends the text that a board prints to the run that holds it, if that has asked for the log. What
 * a free board prints, such as its boot messages, waits for the next run. Thread-safe.
 */
final class BoardLog {
  private static final int MAX_WAITING = 100;
  private static final int MAX_ASKERS = 32;
  private static final int MAX_CHARS = 500;

  private final Consumer<Envelope> out;
  private final Deque<String> waiting = new ArrayDeque<>();
  private final Deque<String> askers = new ArrayDeque<>();
  private String holder = "";
  private boolean holderAsked;

  BoardLog(Consumer<Envelope> out) {
    this.out = out;
  }

  synchronized void add(String line) {
    keep(waiting, Text.excerpt(line, MAX_CHARS), MAX_WAITING);
    passOn();
  }

  /** That run wants the log, should it get the lease. */
  synchronized void noteAsker(String run) {
    askers.remove(run);
    keep(askers, run, MAX_ASKERS);
  }

  /** The board says that this run holds it, or with an empty one that it is free. */
  synchronized void noteHolder(String run) {
    holderAsked = askers.contains(run) || (holderAsked && run.equals(holder));
    holder = run;
    passOn();
  }

  synchronized void noteRelease(String run) {
    if (run.equals(holder)) {
      noteHolder("");
    }
  }

  private void passOn() {
    if (holder.isEmpty()) {
      return;
    }
    if (holderAsked) {
      waiting.forEach(line -> out.accept(Envelope.of(holder, 0, 0, new Reply.Log(line))));
    }
    waiting.clear();
  }

  private static void keep(Deque<String> latest, String next, int most) {
    latest.addLast(next);
    if (latest.size() > most) {
      latest.removeFirst();
    }
  }
}
