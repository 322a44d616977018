package dev.radiorig.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BufferedSocketTest {
  private final Backlog backlog = new Backlog();
  private final Socket socket = new BufferedSocket(backlog);
  private Socket peer;
  private OutputStream out;

  @BeforeEach
  void connect() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      socket.connect(server.getLocalSocketAddress());
      peer = server.accept();
    }
    peer.setSoTimeout(60_000);
    out = socket.getOutputStream();
  }

  @AfterEach
  void close() throws IOException {
    socket.close();
    peer.close();
  }

  private void send(int packet) throws IOException {
    out.write(packet);
    out.flush();
  }

  @Test
  void aPacketWaitsForThoseQueuedBehindIt() throws IOException {
    backlog.add();
    backlog.add();
    send(1);
    // A write that fills a second stream's buffer leaves at once, and overtakes what is held.
    socket.getOutputStream().write(new byte[1 << 14]);
    send(2);

    assertThat(peer.getInputStream().readNBytes((1 << 14) + 2)).startsWith(0).endsWith(1, 2);
  }

  @Test
  void aPacketThatWasNeverCountedHoldsNothingBack() throws IOException {
    send(1);
    assertThat(peer.getInputStream().read()).isEqualTo(1);
    backlog.add();
    backlog.add();
    send(2);
    send(3);
    send(4);
    assertThat(peer.getInputStream().readNBytes(3)).containsExactly(2, 3, 4);
  }
}
