package dev.radiorig.support;

import static java.util.Objects.requireNonNullElse;

import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Turns exceptions into the words of an error message. */
public final class Causes {
  private Causes() {}

  /** The innermost cause, in plain words. */
  public static String of(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (root instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (root instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " exists already";
    }
    if (root instanceof FileSystemException problem && problem.getReason() != null) {
      return problem.getReason();
    }
    if (root instanceof UnknownHostException) {
      return "unknown host";
    }
    return requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }

  /** For a full heap. */
  public static String heapTooSmall() {
    return "this needs more than the "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MiB of heap that Java was given; raise it, as in RADIORIG_JAVA_OPTS=-Xmx8g";
  }
}
