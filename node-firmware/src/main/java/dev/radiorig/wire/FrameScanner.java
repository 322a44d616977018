package dev.radiorig.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/**
 * Picks the intact frames out of any stream of bytes. Every # starts afresh, so damage never costs
 * more than its own frame.
 */
public final class FrameScanner {
  /** Learns of what a device sends that is not an intact frame. */
  public interface Leftovers {
    Leftovers IGNORED = new Leftovers() {};

    default void onDamagedFrame(String problem) {}

    /** A line of console text. */
    default void onText(String line) {}
  }

  private final StringBuilder line = new StringBuilder();
  private final Leftovers leftovers;

  public FrameScanner() {
    this(Leftovers.IGNORED);
  }

  public FrameScanner(Leftovers leftovers) {
    this.leftovers = leftovers;
  }

  /** Takes the next bytes and returns the frames that they complete. */
  public List<SerialFrame> feed(byte[] bytes, int length) {
    List<SerialFrame> frames = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      char c = (char) (bytes[i] & 0xff);
      if (c == '\n' || c == '\r') {
        SerialFrame.parse(line).ifPresentOrElse(frames::add, this::passOn);
        line.setLength(0);
      } else {
        if (c == '#' || line.length() > SerialFrame.MAX_LINE_LENGTH) {
          passOn();
          line.setLength(0);
        }
        line.append(c);
      }
    }
    return frames;
  }

  private void passOn() {
    String text = line.toString();
    if (text.startsWith("#RR1 D")) {
      leftovers.onDamagedFrame(SerialFrame.explainDamage(text));
    } else if (!text.isBlank() && !text.startsWith("#RR1")) {
      leftovers.onText(new String(text.getBytes(ISO_8859_1), UTF_8));
    }
  }
}
