package dev.radiorig.testing;

import dev.radiorig.support.Threads;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** Two ptys joined like a null-modem cable, which can damage what it carries and be pulled out. */
public final class Cable implements AutoCloseable {
  private final Path deviceEnd;
  private volatile UnaryOperator<byte[]> damage = UnaryOperator.identity();
  private volatile List<Pty> ends = List.of();

  public Cable(Path rigEnd, Path deviceEnd) {
    this.deviceEnd = deviceEnd;
    plugIn(rigEnd);
  }

  /** Plugs the cable in again, perhaps under another name at the rig. */
  public synchronized void plugIn(Path rigEnd) {
    close();
    ends = List.of(new Pty(rigEnd), new Pty(deviceEnd));
    carry(ends.get(0), ends.get(1));
    carry(ends.get(1), ends.get(0));
  }

  public void damage(UnaryOperator<byte[]> how) {
    damage = how;
  }

  /** Puts bytes on the line towards the device, as if from the rig. */
  public void writeToDevice(byte[] bytes) {
    ends.get(1).write(bytes);
  }

  private void carry(Pty from, Pty to) {
    Threads.start(
        "cable",
        () -> {
          while (from.isOpen()) {
            byte[] bytes = from.read();
            if (bytes.length > 0) {
              to.write(damage.apply(bytes));
            }
          }
        });
  }

  @Override
  public synchronized void close() {
    ends.forEach(Pty::close);
  }
}
