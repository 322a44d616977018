package dev.radiorig.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files inside the jar. */
public final class Resources {
  private Resources() {}

  /** The text of a resource, named as for {@link Class#getResourceAsStream}. */
  public static String text(Class<?> anchor, String name) {
    try (InputStream in = requireNonNull(anchor.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The release of Radiorig that this jar belongs to. */
  public static String version() {
    return text(Resources.class, "version.txt").strip();
  }
}
