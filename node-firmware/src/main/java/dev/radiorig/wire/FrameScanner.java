package dev.radiorig.wire;

import java.util.ArrayList;
import java.util.List;

/**
 * Picks the intact frames out of any stream of bytes. Every # starts afresh, so damage never costs
 * more than its own frame.
 */
public final class FrameScanner {
  private final StringBuilder line = new StringBuilder();

  /** Takes the next bytes and returns the frames that they complete. */
  public List<SerialFrame> feed(byte[] bytes, int length) {
    List<SerialFrame> frames = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      char c = (char) (bytes[i] & 0xff);
      if (c == '\n' || c == '\r') {
        SerialFrame.parse(line).ifPresent(frames::add);
        line.setLength(0);
      } else {
        if (c == '#' || line.length() > SerialFrame.MAX_LINE_LENGTH) {
          line.setLength(0);
        }
        line.append(c);
      }
    }
    return frames;
  }
}
