package dev.radiorig.link;

import dev.radiorig.support.Deadline;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Threads;
import dev.radiorig.support.VerboseLog;
import dev.radiorig.wire.FrameScanner;
import dev.radiorig.wire.PacketAssembler;
import dev.radiorig.wire.SerialFrame;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Packets over a serial port. Each frame is repeated until it is acknowledged, and the next waits
 * for that.
 */
public final class SerialLink implements Link, AutoCloseable {
  public static final int DEFAULT_BAUD = 115_200;

  public static final int TRIES = 4;
  private static final int MAX_QUEUED = 64;
  private static final Duration TURNAROUND = Duration.ofMillis(150);
  private static final int BITS_PER_BYTE = 10;
  private static final Duration LINGER = Duration.ofMillis(200);

  /**
   * What a part costs beside its data, in characters: its frame, the acknowledgement, and a pause.
   */
  private static final int PART_OVERHEAD = 128;

  /** Which end of the cable this is. */
  public enum End {
    RIG,
    DEVICE
  }

  private final Port port;
  private final boolean atRig;
  private final Duration ackTimeout;
  private final BlockingQueue<ByteBuffer> outbox = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final Set<ByteBuffer> unsent = ConcurrentHashMap.newKeySet();
  private final BlockingQueue<SerialFrame> acks = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private final PartSizes parts = new PartSizes();
  private volatile boolean closing;

  /** Only the writing thread uses it. */
  private int nextPacket = ThreadLocalRandom.current().nextInt();

  private volatile @Nullable Consumer<SerialFrame> diversion;

  private SerialLink(Port port, End end, int baud) {
    this.port = port;
    this.atRig = end == End.RIG;
    // A full frame may be on its way in each direction, at four characters for three bytes.
    this.ackTimeout =
        TURNAROUND.plusMillis(3L * SerialFrame.MAX_DATA_BYTES * BITS_PER_BYTE * 1000 / baud);
  }

  /**
   * Opens a port for this process alone.
   *
   * @param receiver gets each packet, with the link to answer on
   * @throws LabException if the port is missing, busy or forbidden
   */
  public static SerialLink open(String path, int baud, End end, BiConsumer<Link, byte[]> receiver) {
    return open(path, baud, end, receiver, FrameScanner.NoiseListener.IGNORED);
  }

  /** The same, with someone to tell of all else that arrives. */
  public static SerialLink open(
      String path,
      int baud,
      End end,
      BiConsumer<Link, byte[]> receiver,
      FrameScanner.NoiseListener noiseListener) {
    if (baud < 1) {
      throw new InputException("a baud rate must be positive, not " + baud);
    }
    SerialLink link = new SerialLink(Port.open(path, baud), end, baud);
    Thread writer = Threads.start("serial-out", link::writePackets);
    Threads.start(
        "serial-in",
        () -> {
          try {
            link.readPackets(receiver, new FrameScanner(noiseListener));
          } finally {
            writer.interrupt();
            link.port.close();
            link.ended.complete(true);
          }
        });
    return link;
  }

  /** About how long a packet is on the line, in base64 and frames. */
  public static Duration transferTime(long bytes, int baud) {
    return transferTime(bytes, baud, SerialFrame.MAX_DATA_BYTES);
  }

  /** The same in parts of a given size. */
  public static Duration transferTime(long bytes, int baud, int partBytes) {
    long characters = bytes * 4 / 3 + bytes * PART_OVERHEAD / partBytes;
    return Duration.ofMillis(characters * BITS_PER_BYTE * 1000 / baud);
  }

  /** From the next packet on, no frame holds more bytes of it than this. */
  public void limitParts(int bytes) {
    parts.limitTo(bytes);
  }

  public int partBytes() {
    return parts.limit();
  }

  @Override
  public Optional<String> explainSilence() {
    return parts.diagnosis();
  }

  /**
   * On a slow line a peer asks again before the answer is through; such a repeat is not queued
   * twice.
   */
  @Override
  public void send(byte[] packet) {
    ByteBuffer content = ByteBuffer.wrap(packet);
    if (unsent.add(content) && !outbox.offer(content)) {
      unsent.remove(content);
    }
  }

  private void writePackets() {
    try {
      while (true) {
        ByteBuffer packet = outbox.take();
        writePacket(packet);
        unsent.remove(packet);
      }
    } catch (InterruptedException e) {
      // The reader has ended the link.
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps one whole array.
  private void writePacket(ByteBuffer packet) throws InterruptedException {
    byte[] bytes = packet.array();
    int number = nextPacket++;
    int size = parts.limit();
    for (int from = 0; from < bytes.length; from += size) {
      int to = Math.min(bytes.length, from + size);
      SerialFrame.Kind kind = to == bytes.length ? SerialFrame.Kind.END : SerialFrame.Kind.MORE;
      if (!deliver(
          new SerialFrame(atRig, kind, number, from / size, Arrays.copyOfRange(bytes, from, to)),
          TRIES)) {
        findOutWhyLost(to - from);
        return;
      }
    }
  }

  /**
   * Tells a small buffer from a deaf device, by the first byte of a packet that is never finished.
   */
  private void findOutWhyLost(int size) throws InterruptedException {
    if (atRig
        && parts.isLargerThanAnyAcknowledged(size)
        && deliver(
            new SerialFrame(true, SerialFrame.Kind.MORE, nextPacket++, 0, new byte[] {'{'}), 1)) {
      parts.noteTooLarge(size);
    } else {
      parts.noteDeafness();
    }
  }

  private boolean deliver(SerialFrame frame, int tries) throws InterruptedException {
    for (int attempt = 0; attempt < tries; attempt++) {
      port.write(frame.encode());
      Deadline deadline = Deadline.in(ackTimeout);
      while (!deadline.hasPassed()) {
        SerialFrame ack = acks.poll(deadline.remainingNanos(), TimeUnit.NANOSECONDS);
        if (ack != null && ack.isSamePartAs(frame)) {
          parts.noteAcknowledged(frame.data().length);
          return true;
        }
      }
      VerboseLog.line(() -> "serial: part " + frame.index() + " of a packet was not acknowledged");
    }
    return false;
  }

  private void readPackets(BiConsumer<Link, byte[]> receiver, FrameScanner scanner) {
    PacketAssembler assembler = new PacketAssembler();
    byte[] buffer = new byte[4096];
    Deadline nextLook = Deadline.in(LINGER);
    for (int length = 0; length >= 0 && !closing; length = port.read(buffer)) {
      for (SerialFrame frame : scanner.feed(buffer, length)) {
        if (frame.fromRig() == atRig) {
          continue;
        }
        Consumer<SerialFrame> diverted = diversion;
        if (diverted != null) {
          diverted.accept(frame);
        } else if (frame.kind() == SerialFrame.Kind.ACK) {
          acks.offer(frame);
        } else {
          port.write(frame.acknowledgement().encode());
          assembler.add(frame).ifPresent(packet -> receiver.accept(this, packet));
        }
      }
      if (nextLook.hasPassed()) {
        scanner.passOnLingeringText();
        nextLook = Deadline.in(LINGER);
      }
    }
    if (!closing) {
      // The port is gone, perhaps in the middle of the device's last line.
      scanner.feed(new byte[] {'\n'}, 1);
    }
  }

  /**
   * For a test of the other end's framing: its frames go to a consumer, unacknowledged, until this
   * is called with null.
   */
  public void divertFrames(@Nullable Consumer<SerialFrame> consumer) {
    diversion = consumer;
  }

  /** Writes bytes as they are, whether or not they are a frame. */
  public void writeRaw(byte[] bytes) {
    port.write(bytes);
  }

  public Duration ackTimeout() {
    return ackTimeout;
  }

  /** Whether the other end has ever acknowledged a frame. */
  public boolean hasBeenAcknowledged() {
    return parts.isAnyAcknowledged();
  }

  /** False once the port has been unplugged or closed. */
  public boolean isOpen() {
    return !ended.isDone();
  }

  @Override
  public void close() {
    closing = true;
    ended.completeOnTimeout(false, 1, TimeUnit.SECONDS).join();
  }
}
