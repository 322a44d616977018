package dev.radiorig.cli;

import dev.radiorig.support.Causes;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output. Unlike {@link System#out}, it tells why a result could not be written. */
final class StandardOutput extends FileOutputStream {
  private volatile @Nullable IOException failure;

  StandardOutput() {
    super(FileDescriptor.out);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      super.write(bytes, from, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  /** A reader that has had enough, such as head, is no problem. */
  Optional<String> problem() {
    return Optional.ofNullable(failure).map(Causes::of).filter(cause -> !cause.contains("pipe"));
  }
}
