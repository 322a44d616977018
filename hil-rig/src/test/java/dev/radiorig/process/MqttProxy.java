package dev.radiorig.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.radiorig.support.Threads;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Stands between clients and a broker on loopback, and lets a test decide the fate of each QoS 0
 * publication.
 */
final class MqttProxy implements AutoCloseable {
  private static final int PUBLISH_AT_QOS_0 = 0x30;

  /**
   * Is given each publication as text, and the means to pass it on: at once, later, twice or never.
   */
  interface Meddler {
    void meddle(String publication, Runnable passOn);
  }

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile Meddler meddler = (publication, passOn) -> passOn.run();

  MqttProxy(int brokerPort) throws IOException {
    Threads.start(
        "proxy",
        () -> {
          while (!server.isClosed()) {
            accept(brokerPort);
          }
        });
  }

  String uri() {
    return "tcp://127.0.0.1:" + server.getLocalPort();
  }

  void meddle(Meddler how) {
    meddler = how;
  }

  private void accept(int brokerPort) {
    Socket client = null;
    try {
      client = server.accept();
      Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
      pump(client, broker);
      pump(broker, client);
    } catch (IOException brokerIsDown) {
      drop(client);
    }
  }

  private void pump(Socket from, Socket to) throws IOException {
    from.setTcpNoDelay(true);
    sockets.add(from);
    InputStream in = new BufferedInputStream(from.getInputStream());
    Threads.start(
        "pump",
        () -> {
          try {
            while (true) {
              byte[] packet = readPacket(in);
              if (packet[0] == PUBLISH_AT_QOS_0) {
                meddler.meddle(new String(packet, ISO_8859_1), () -> write(to, packet));
              } else {
                write(to, packet);
              }
            }
          } catch (IOException ended) {
            drop(from);
            drop(to);
          }
        });
  }

  private static byte[] readPacket(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    packet.write(in.readUnsignedByte());
    int length = 0;
    int digit = 0x80;
    for (int shift = 0; digit >= 0x80; shift += 7) {
      digit = in.readUnsignedByte();
      packet.write(digit);
      length |= (digit & 0x7f) << shift;
    }
    byte[] rest = new byte[length];
    in.readFully(rest);
    packet.write(rest);
    return packet.toByteArray();
  }

  private void write(Socket to, byte[] packet) {
    try {
      synchronized (to) {
        to.getOutputStream().write(packet);
      }
    } catch (IOException ended) {
      drop(to);
    }
  }

  private void drop(Socket socket) {
    try (socket) {
      sockets.remove(socket);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void dropConnections() {
    sockets.forEach(this::drop);
  }

  @Override
  public void close() throws IOException {
    server.close();
    dropConnections();
  }
}
