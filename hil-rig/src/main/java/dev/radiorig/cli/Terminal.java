package dev.radiorig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.radiorig.json.JsonFiles;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Results go to standard output; notices and progress go to standard error. */
public final class Terminal implements Feedback {
  private static final Duration QUIET_START = Duration.ofMillis(700);
  private static final Duration REDRAW = Duration.ofMillis(200);

  /** In a log, progress is a line of its own, and so comes less often. */
  private static final Duration LOG_PERIOD = Duration.ofSeconds(3);

  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final boolean oneDestination;
  private final CtrlC ctrlC = new CtrlC();
  private String activity = "";
  private String shown = "";
  private @Nullable Thread painter;

  /** An {@code interactive} terminal gets colours, and a progress line that is redrawn in place. */
  public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this(out, err, interactive, out == err);
  }

  private Terminal(PrintWriter out, PrintWriter err, boolean interactive, boolean oneDestination) {
    this.oneDestination = oneDestination;
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  static Terminal ofProcess(StandardOutput out) {
    return new Terminal(
        new PrintWriter(new OutputStreamWriter(out, UTF_8), true),
        new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
        CommandLine.Help.Ansi.AUTO.enabled(),
        streamsMeet());
  }

  /** Whether standard output and standard error go to one terminal, pipe or file. */
  private static boolean streamsMeet() {
    try {
      return Files.isSameFile(Path.of("/dev/fd/1"), Path.of("/dev/fd/2"));
    } catch (IOException unknown) {
      return CommandLine.Help.Ansi.AUTO.enabled();
    }
  }

  CtrlC ctrlC() {
    return ctrlC;
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Prints a line of the result. */
  void print(String line) {
    endProgress();
    out.println(Text.printable(line));
  }

  /** Prints a line whose first word says how things went. */
  void printVerdict(boolean good, String line) {
    endProgress();
    String safe = Text.printable(line);
    out.println(
        interactive
            ? safe.replaceFirst("\\S+", "\033[1;" + (good ? 32 : 31) + "m$0\033[0m")
            : safe);
  }

  void printJson(Object value) {
    endProgress();
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    try {
      JsonFiles.write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.print(json.toString(UTF_8));
    out.flush();
  }

  /** Prints rows in aligned columns. */
  void printTable(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      print(
          IntStream.range(0, widths.length)
              .mapToObj(
                  column -> row.get(column) + " ".repeat(widths[column] - row.get(column).length()))
              .collect(joining("  "))
              .stripTrailing());
    }
  }

  /**
   * Puts an error that the result states on standard error too, unless one reader would get both.
   */
  void repeatAsError(String line) {
    if (!oneDestination) {
      notice(line);
    }
  }

  @Override
  public synchronized void notice(String line) {
    erase();
    // What it was doing is over, or is told by this line.
    activity = "";
    err.println("rig: " + Text.printable(line));
  }

  @Override
  public synchronized void progress(String newActivity) {
    activity = Text.excerpt(newActivity, 76);
    if (painter == null) {
      painter =
          Threads.start(
              "progress",
              () -> {
                for (Duration wait = interactive ? QUIET_START : LOG_PERIOD;
                    Threads.pause(wait);
                    wait = interactive ? REDRAW : LOG_PERIOD) {
                  paint();
                }
              });
    }
  }

  private synchronized void paint() {
    if (!activity.isEmpty() && !activity.equals(shown)) {
      err.print(
          interactive
              ? CLEAR_LINE + activity
              : "rig: " + activity + "..." + System.lineSeparator());
      err.flush();
      shown = activity;
    }
  }

  synchronized void endProgress() {
    erase();
    activity = "";
    if (painter != null) {
      painter.interrupt();
    }
    painter = null;
  }

  private void erase() {
    if (interactive && !shown.isEmpty()) {
      err.print(CLEAR_LINE);
      err.flush();
      shown = "";
    }
  }
}
