package dev.radiorig.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file that the user named, whole; any failure is bad input. */
public final class SmallFiles {
  private SmallFiles() {}

  public static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + Causes.of(e), e);
    }
  }

  /** As UTF-8, without a byte-order mark. */
  public static String text(Path file) {
    return new String(bytes(file), UTF_8).replace("\uFEFF", "");
  }
}
