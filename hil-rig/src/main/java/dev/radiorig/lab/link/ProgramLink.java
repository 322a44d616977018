package dev.radiorig.lab.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.lab.process.ProcessOutput;
import dev.radiorig.link.Link;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A process that is a device: it reads packets from standard input and writes them to standard
 * output, one to a line. Once it has ended, the link refuses every request in its name.
 */
final class ProgramLink implements Link {
  private static final int MAX_QUEUED = 64;
  private static final int LINES_KEPT = 5;
  private static final int LINE_BYTES = 2_000;
  private static final int SIGNALLED = 128;

  /** For the last output, which a descendant that holds the pipes open could put off for ever. */
  private static final long DRAIN_MILLIS = 1_000;

  private final String id;
  private final Process process;
  private final Switchboard switchboard;
  private final Executor writer = Threads.oneAtATime("program-in", MAX_QUEUED);
  private final Deque<String> lastErrors = new ArrayDeque<>();
  private volatile @Nullable String ending;

  ProgramLink(String id, Process process, Switchboard switchboard) {
    this.id = id;
    this.process = process;
    this.switchboard = switchboard;
    CompletableFuture<?> drained =
        CompletableFuture.allOf(
            read(
                process.getInputStream(),
                Codec.MAX_PACKET_BYTES + 1,
                packet -> switchboard.receive(id, packet)),
            read(process.getErrorStream(), LINE_BYTES, line -> noteError(new String(line, UTF_8))));
    var unused =
        process
            .onExit()
            .thenCompose(
                ended -> drained.completeOnTimeout(null, DRAIN_MILLIS, TimeUnit.MILLISECONDS))
            .thenRun(() -> ending = describeEnd());
  }

  private static CompletableFuture<?> read(
      InputStream stream, int maxBytes, Consumer<byte[]> consumer) {
    return CompletableFuture.runAsync(
        () -> ProcessOutput.forEachLine(stream, maxBytes, consumer),
        reader -> Threads.start("program-out", reader));
  }

  private void noteError(String line) {
    switchboard.deliver(new Inbound.ConsoleLine(id, line));
    synchronized (lastErrors) {
      lastErrors.addLast(Text.excerpt(line, 160));
      if (lastErrors.size() > LINES_KEPT) {
        lastErrors.removeFirst();
      }
    }
  }

  private String describeEnd() {
    int status = process.exitValue();
    synchronized (lastErrors) {
      return "it ended with exit status "
          + status
          + (status > SIGNALLED && status < SIGNALLED + 32
              ? " (signal " + (status - SIGNALLED) + ")"
              : "")
          + (lastErrors.isEmpty()
              ? ", and wrote nothing to standard error"
              : "; its standard error ends with: " + String.join(" | ", lastErrors));
    }
  }

  @Override
  public void send(byte[] packet) {
    String end = ending;
    try {
      if (end == null) {
        writer.execute(() -> write(packet));
      } else {
        Codec.decode(packet).forEach(request -> refuse(request, end));
      }
    } catch (RejectedExecutionException | WireException lost) {
      // Whoever needs an answer asks again.
    }
  }

  private void write(byte[] packet) {
    try {
      OutputStream in = process.getOutputStream();
      in.write(packet);
      in.write('\n');
      in.flush();
    } catch (IOException ended) {
      // The next request gets the reason.
    }
  }

  /** Closes the program's standard input, which tells it to end, once all before is written. */
  void endInput() {
    try {
      writer.execute(this::closeInput);
    } catch (RejectedExecutionException notReading) {
      // A signal will end it.
    }
  }

  private void closeInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException ended) {
      // So much the better.
    }
  }

  private void refuse(Envelope request, String end) {
    if (!(request.body() instanceof Request.Beat)) {
      Reply refusal =
          new Reply.Refused(request.body() instanceof Request.Chained, Reply.Refused.EXITED, end);
      switchboard.receive(id, Codec.encode(request.reply(refusal)));
    }
  }
}
