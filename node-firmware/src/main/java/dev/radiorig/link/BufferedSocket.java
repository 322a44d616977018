package dev.radiorig.link;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;

/**
 * Spares Paho most of its system calls. Left alone, it reads a packet's header byte by byte, and
 * wakes the broker for each of a round's ticks.
 */
final class BufferedSocket extends Socket {
  private static final int BUFFER_BYTES = 16 << 10;

  private final Backlog backlog;

  BufferedSocket(Backlog backlog) {
    this.backlog = backlog;
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return new BufferedInputStream(super.getInputStream(), BUFFER_BYTES) {
      @Override
      public synchronized int available() {
        return count - pos;
      }
    };
  }

  /** Paho flushes once after each packet. */
  @Override
  public OutputStream getOutputStream() throws IOException {
    return new BufferedOutputStream(super.getOutputStream(), BUFFER_BYTES) {
      @Override
      public synchronized void flush() throws IOException {
        if (!backlog.remove()) {
          super.flush();
        }
      }
    };
  }
}
