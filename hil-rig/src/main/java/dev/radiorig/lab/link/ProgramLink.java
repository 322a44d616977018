package dev.radiorig.lab.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.lab.process.ProcessOutput;
import dev.radiorig.lab.process.ProgramFile;
import dev.radiorig.link.Link;
import dev.radiorig.medium.devices.Inbound;
import dev.radiorig.medium.devices.Switchboard;
import dev.radiorig.support.Deadline;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.Codec;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireException;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process that is a device: it reads packets from standard input and writes them to standard
 * output, one to a line. Once it has ended, the link refuses every request in its name.
 */
final class ProgramLink implements Link {
  private static final int MAX_QUEUED = 64;

  private static final int LINE_BYTES = 2_000;
  private static final int SIGNALLED = 128;

  /** For the last output, which a descendant that holds the pipes open could put off for ever. */
  static final Duration DRAIN = Duration.ofSeconds(1);

  private final String id;
  private final ProgramFile file;
  private final Process process;
  private final Switchboard switchboard;
  private final Executor writer = Threads.oneAtATime("program-in", MAX_QUEUED);
  private final ProcessOutput output;
  private final ProcessOutput errors;
  private volatile boolean hasReplied;
  private volatile @Nullable String ending;

  ProgramLink(String id, ProgramFile file, Process process, Switchboard switchboard) {
    this.id = id;
    this.file = file;
    this.process = process;
    this.switchboard = switchboard;
    output =
        ProcessOutput.follow(process.getInputStream(), Codec.MAX_PACKET_BYTES + 1, this::receive);
    errors =
        ProcessOutput.follow(
            process.getErrorStream(),
            LINE_BYTES,
            line -> switchboard.deliver(new Inbound.ConsoleLine(id, new String(line, UTF_8))));
    var unused =
        process.onExit().thenRunAsync(this::noteEnd, work -> Threads.start("program-end", work));
  }

  private void receive(byte[] packet) {
    hasReplied |= packet[0] == '{';
    switchboard.receive(id, packet);
  }

  /** Waits until all that the ended program wrote has been passed on. */
  void awaitOutput(Deadline deadline) {
    output.awaitEnd(deadline);
    errors.awaitEnd(deadline);
  }

  private void noteEnd() {
    awaitOutput(Deadline.in(DRAIN));
    int status = process.exitValue();
    String words = switchboard.outputOf(id).asClause();
    ending =
        suspicion().map(cause -> cause + "; ").orElse("")
            + "it ended with exit status "
            + status
            + (status > SIGNALLED && status < SIGNALLED + 32
                ? " (signal " + (status - SIGNALLED) + ")"
                : "")
            + (words.isEmpty() ? ", and wrote nothing to standard error" : words);
  }

  private Optional<String> suspicion() {
    return hasReplied ? Optional.empty() : file.suspicion();
  }

  @Override
  public Optional<String> explainSilence() {
    return Stream.of(output, errors)
        .map(ProcessOutput::unfinishedLine)
        .filter(line -> !line.isBlank())
        .findFirst()
        .map(line -> "it has written '" + Text.excerpt(line, 300) + "' without a line feed")
        .or(this::suspicion);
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
