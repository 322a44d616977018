package dev.radiorig.runtime;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Says what went wrong in a plug-in, and on which of its own lines. */
public final class PluginErrors {
  /** Classes that a plug-in calls. A failure inside one is the caller's. */
  private static final Pattern OURS =
      Pattern.compile(
          "dev\\.radiorig\\.(node|runtime|algorithm\\.broadcast|labeling|network\\.graph|medium\\.radio)\\.[\\w$]+");

  private PluginErrors() {}

  /** What a plug-in threw. A full heap need not be its fault, and is thrown on. */
  public static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError || failure instanceof Watchdog.Abandoned) {
      throw (Error) failure;
    }
    return failure instanceof ContractViolation
        ? String.valueOf(failure.getMessage())
        : failure + origin(failure.getStackTrace());
  }

  static String origin(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(
            frame -> frame.getModuleName() == null && !OURS.matcher(frame.getClassName()).matches())
        .findFirst()
        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("");
  }
}
