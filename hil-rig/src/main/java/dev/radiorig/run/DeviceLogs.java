package dev.radiorig.run;

import dev.radiorig.support.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What each device has written during a run: its first lines and its last, as plain text. */
final class DeviceLogs {
  private static final int FIRST_LINES = 100;
  private static final int LAST_LINES = 400;
  private static final int LINE_CHARS = 500;

  private static final class Log {
    final List<String> first = new ArrayList<>();
    final Deque<String> last = new ArrayDeque<>();
    long omitted;
  }

  private final Map<String, Log> logs = new TreeMap<>();

  synchronized void add(String device, long round, String text) {
    Log log = logs.computeIfAbsent(device, fresh -> new Log());
    (log.first.size() < FIRST_LINES ? log.first : log.last)
        .add("round " + round + ": " + Text.excerpt(text, LINE_CHARS));
    if (log.last.size() > LAST_LINES) {
      log.last.removeFirst();
      log.omitted++;
    }
  }

  /** By device. */
  synchronized Map<String, List<String>> lines() {
    Map<String, List<String>> all = new TreeMap<>();
    logs.forEach(
        (device, log) -> {
          List<String> lines = new ArrayList<>(log.first);
          if (log.omitted > 0) {
            lines.add("(" + Text.count(log.omitted, "line") + " left out)");
          }
          lines.addAll(log.last);
          all.put(device, lines);
        });
    return all;
  }
}
