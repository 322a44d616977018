package dev.radiorig.device;

import dev.radiorig.support.Text;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a device logs: on its own console, and for the run that holds it if that has asked. */
public final class DeviceLog implements Consumer<String> {
  private static final int MAX_UNSENT = 20;
  private static final int MAX_CHARS = 300;

  private final Consumer<String> console;
  private final Deque<String> unsent = new ArrayDeque<>();
  private @Nullable String reader;
  private String last = "";

  public DeviceLog(Consumer<String> console) {
    this.console = console;
  }

  /** Logs a line, unless it repeats the one before. */
  @Override
  public synchronized void accept(String line) {
    if (line.equals(last)) {
      return;
    }
    last = line;
    console.accept(Text.printable(line));
    unsent.addLast(Text.excerpt(line, MAX_CHARS));
    if (unsent.size() > MAX_UNSENT) {
      unsent.removeFirst();
    }
  }

  /**
   * From now on the lines go to this run. What was logged under another is none of its business.
   */
  synchronized void sendTo(String run) {
    if (reader != null && !reader.equals(run)) {
      unsent.clear();
    }
    reader = run;
  }

  /** The lines that this run has not had, if it is the one that gets them. */
  synchronized List<Envelope> takeFor(String run) {
    if (!run.equals(reader)) {
      return List.of();
    }
    List<Envelope> lines =
        unsent.stream().map(line -> Envelope.of(run, 0, 0, new Reply.Log(line))).toList();
    unsent.clear();
    return lines;
  }
}
