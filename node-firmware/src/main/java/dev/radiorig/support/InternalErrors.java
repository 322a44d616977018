package dev.radiorig.support;

import java.io.PrintWriter;
import java.io.StringWriter;

/** What a program says when it meets a bug of its own. */
public final class InternalErrors {
  private InternalErrors() {}

  /** The stack trace, and then a line that says what to do with it. */
  public static String describe(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text
        + "internal error: this is a bug in Radiorig "
        + Resources.version()
        + ". Please report it to the project with the lines above, the command and its input"
        + " files.";
  }
}
