package dev.radiorig.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * The master side of a real pseudo-terminal, whose other side is reached through a symbolic link.
 */
public final class Pty implements AutoCloseable {
  private static final int READ_WRITE_NO_CONTROL_NO_BLOCK = 0x2 | 0x100 | 0x800;

  /** The C library. */
  public interface Libc extends Library {
    int posix_openpt(int flags);

    int grantpt(int fd);

    int unlockpt(int fd);

    String ptsname(int fd);

    int poll(int[] fdAndEvents, int count, int millis);

    NativeLong read(int fd, byte[] buffer, NativeLong length);

    NativeLong write(int fd, byte[] buffer, NativeLong length);

    int close(int fd);
  }

  private final Libc libc;
  private final Path link;
  private final int fd;
  private volatile boolean open = true;

  public Pty(Path link) {
    Tools.need(Platform.isLinux(), "pseudo-terminals are tested on Linux");
    this.link = link;
    libc = Native.load("c", Libc.class);
    fd = libc.posix_openpt(READ_WRITE_NO_CONTROL_NO_BLOCK);
    assertThat(libc.grantpt(fd) | libc.unlockpt(fd)).isZero();
    try {
      Files.createSymbolicLink(link, Path.of(libc.ptsname(fd)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean isOpen() {
    return open;
  }

  /** What has been written to the port; nothing after a short wait. */
  public byte[] read() {
    libc.poll(new int[] {fd, 1}, 1, 20);
    byte[] buffer = new byte[4096];
    int length;
    synchronized (this) {
      length = open ? libc.read(fd, buffer, new NativeLong(buffer.length)).intValue() : 0;
    }
    // While nobody has the port open, poll returns at once.
    if (length <= 0) {
      LockSupport.parkNanos(2_000_000);
    }
    return Arrays.copyOf(buffer, Math.max(0, length));
  }

  public synchronized void write(byte[] bytes) {
    if (open) {
      libc.write(fd, bytes, new NativeLong(bytes.length));
    }
  }

  @Override
  public synchronized void close() {
    if (open) {
      open = false;
      link.toFile().delete();
      libc.close(fd);
    }
  }
}
