package dev.radiorig.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Picks the intact frames out of any stream of bytes. Every #RR1 starts afresh, so damage never
 * costs more than its own frame.
 */
public final class FrameScanner {
  /** Learns of what a device sends that is not an intact frame. */
  public interface NoiseListener {
    NoiseListener IGNORED = new NoiseListener() {};

    default void onDamagedFrame(String problem) {}

    /** A line of console text. */
    default void onText(String line) {}
  }

  private static final String MARK = "#RR1";
  private static final Pattern FRAME_WITHOUT_TEXT =
      Pattern.compile(MARK + "( [A-Za-z0-9+/=]*){0,6}");
  private static final int TEXT_AFTER_FRAME_CHARS = 200;

  private final StringBuilder line = new StringBuilder();
  private final NoiseListener noiseListener;
  private boolean lingering;

  public FrameScanner() {
    this(NoiseListener.IGNORED);
  }

  public FrameScanner(NoiseListener noiseListener) {
    this.noiseListener = noiseListener;
  }

  /** Takes the next bytes and returns the frames that they complete. */
  public List<SerialFrame> feed(byte[] bytes, int length) {
    List<SerialFrame> frames = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      char c = (char) (bytes[i] & 0xff);
      if (c == '\n' || c == '\r') {
        SerialFrame.parse(line).ifPresentOrElse(frames::add, () -> passOn(line.toString()));
        line.setLength(0);
        lingering = false;
      } else {
        line.append(c);
        if (markAtEnd() == MARK.length() || line.length() > SerialFrame.MAX_LINE_LENGTH) {
          passOnUpToMark();
        }
      }
    }
    return frames;
  }

  /** Passes on text that has lacked its line feed since the call before, as a prompt does. */
  public void passOnLingeringText() {
    if (lingering && line.indexOf(MARK) != 0) {
      passOnUpToMark();
    }
    lingering = !line.isEmpty();
  }

  /** How many characters at the end of the line may be the beginning of a frame. */
  private int markAtEnd() {
    int length =
        line.isEmpty()
            ? 0
            : Math.min(line.length(), MARK.lastIndexOf(line.charAt(line.length() - 1)) + 1);
    while (length > 0 && !MARK.startsWith(line.substring(line.length() - length))) {
      length--;
    }
    return length;
  }

  private void passOnUpToMark() {
    int end = line.length() - markAtEnd();
    passOn(line.substring(0, end));
    line.delete(0, end);
    lingering = false;
  }

  private void passOn(String text) {
    if (text.startsWith(MARK + " D")) {
      noiseListener.onDamagedFrame(SerialFrame.explainDamage(text));
      // A device that fails in the middle of a frame says why on the same line.
      if (!FRAME_WITHOUT_TEXT.matcher(text).matches()) {
        passOnText(text.substring(Math.max(0, text.length() - TEXT_AFTER_FRAME_CHARS)));
      }
    } else if (!text.isBlank() && !text.startsWith(MARK)) {
      passOnText(text);
    }
  }

  private void passOnText(String text) {
    noiseListener.onText(new String(text.getBytes(ISO_8859_1), UTF_8));
  }
}
