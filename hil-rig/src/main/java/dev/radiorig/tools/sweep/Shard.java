package dev.radiorig.tools.sweep;

import dev.radiorig.support.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several equal parts of a sweep: every {@code count}-th run, counted from 1. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  public static Shard parse(String text) {
    Matcher form = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
    if (!form.matches()
        || Integer.parseInt(form.group(1)) < 1
        || Integer.parseInt(form.group(1)) > Integer.parseInt(form.group(2))) {
      throw new InputException(
          "--shard is I/N with I from 1 to N, such as 2/8, not '" + text + "'");
    }
    return new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
  }

  boolean has(int run) {
    return run % count == index - 1;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
