package dev.radiorig.support;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The last lines that a device or a program wrote, few enough for an error message. Thread-safe.
 */
public final class OutputTail {
  private static final int MAX_LINES = 8;
  private static final int MAX_LINE_CHARS = 300;
  private static final int MAX_CHARS = 700;
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");

  private final List<String> lines = new ArrayList<>();

  /** Keeps a line, unless it is a repeat. */
  public synchronized void add(String text) {
    String line =
        Text.excerpt(
            COLOUR.matcher(text).replaceAll("").replace('\t', ' ').stripTrailing(), MAX_LINE_CHARS);
    if (line.isBlank() || lines.contains(line)) {
      return;
    }
    lines.add(line);
    while (lines.size() > MAX_LINES || lines.stream().mapToInt(String::length).sum() > MAX_CHARS) {
      lines.remove(leastTelling());
    }
  }

  /** The indented lines of a stack trace say less than the one that names the failure. */
  private int leastTelling() {
    return IntStream.range(0, lines.size() - 1)
        .filter(index -> lines.get(index).startsWith(" "))
        .findFirst()
        .orElse(0);
  }

  /** All of them on one line, in quotes and safe to print; absent if there are none. */
  public synchronized Optional<String> quote() {
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(lines.stream().map(String::strip).collect(joining(" | ", "'", "'")));
  }

  /** A clause to end a message with, or nothing. */
  public String asClause() {
    return quote().map(words -> "; it last wrote " + words).orElse("");
  }
}
