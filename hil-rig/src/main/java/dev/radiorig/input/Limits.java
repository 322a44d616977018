package dev.radiorig.input;

import dev.radiorig.json.Json;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;

/**
 * The largest input that is accepted. docs/reference/experiments/formats.md lists the same numbers.
 */
public final class Limits {
  public static final int NODES = 5_000_000;
  public static final int LINKS = 20_000_000;
  public static final long FILE_BYTES = 1L << 30;
  public static final int LINE_CHARS = 1 << 22;
  public static final int NAME_CHARS = 1_000;
  public static final int NESTING = Json.MAX_DEPTH;

  private Limits() {}

  /** Refuses a claimed size before anything is allocated for it. */
  public static void checkSize(String subject, double nodes, double links) {
    if (nodes > NODES) {
      throw new InputException(subject + ": more than the limit of " + Text.count(NODES, "node"));
    }
    if (links > LINKS) {
      throw new InputException(subject + ": more than the limit of " + Text.count(LINKS, "link"));
    }
  }
}
