package dev.radiorig.device;

import dev.radiorig.link.Link;
import dev.radiorig.link.SerialLink;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts a device on a serial port, and opens the port again whenever it comes back. */
public final class SerialAttachment implements AutoCloseable {
  private static final Duration REOPEN = Duration.ofMillis(200);

  private final Device device;
  private final String path;
  private final int baud;
  private final Consumer<BrokerAccess> configure;
  private final Consumer<String> log;
  private @Nullable SerialLink link;
  private @Nullable Thread keeper;
  private String problem = "";

  /**
   * Serves the port once it is {@linkplain #open open}; {@code configure} gets the broker that the
   * rig sets.
   */
  public SerialAttachment(
      Device device,
      String path,
      int baud,
      Consumer<BrokerAccess> configure,
      Consumer<String> log) {
    this.device = device;
    this.path = path;
    this.baud = baud;
    this.configure = configure;
    this.log = log;
  }

  public synchronized void open() {
    keeper = Threads.repeat("serial", REOPEN, this::keepOpen);
    keepOpen();
  }

  private synchronized void keepOpen() {
    if (keeper == null || (link != null && link.isOpen())) {
      return;
    }
    try {
      link = SerialLink.open(path, baud, SerialLink.End.DEVICE, this::serve);
      problem = "";
      log.accept("listening on " + path);
    } catch (LabException e) {
      if (!problem.equals(e.getMessage())) {
        problem = String.valueOf(e.getMessage());
        log.accept(problem + " (trying again)");
      }
    }
  }

  private void serve(Link out, byte[] packet) {
    try {
      List<Envelope> others = new ArrayList<>();
      for (Envelope request : Codec.decode(packet)) {
        if (request.body() instanceof Request.Configure wanted) {
          VerboseLog.line(() -> "received " + request.describe());
          out.send(List.of(request.reply(configure(wanted))));
        } else {
          others.add(request);
        }
      }
      device.submit(others, out);
    } catch (WireException e) {
      // The reason is left out: the packet may have held a password.
      log.accept("ignored a packet on " + path + " that is not of this protocol");
    }
  }

  private Reply configure(Request.Configure request) {
    try {
      configure.accept(request.broker());
      return new Reply.Ok();
    } catch (LabException e) {
      return new Refusal(Reply.Refused.STORE, String.valueOf(e.getMessage())).toReply(request);
    }
  }

  public synchronized void tell(Reply news) {
    if (link != null) {
      link.send(List.of(Envelope.unasked(news)));
    }
  }

  @Override
  public synchronized void close() {
    if (keeper != null) {
      keeper.interrupt();
    }
    keeper = null;
    if (link != null) {
      link.close();
    }
  }
}
