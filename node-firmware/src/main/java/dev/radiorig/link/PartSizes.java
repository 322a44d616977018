package dev.radiorig.link;

import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.SerialFrame;
import java.util.Optional;

/**
 * How large the parts of a packet may be on one serial line, and what the acknowledgements show of
 * the other end's receive buffer. Sizes are bytes of packet in a frame. Thread-safe.
 */
final class PartSizes {
  private int limit = SerialFrame.MAX_DATA_BYTES;
  private int largestAcknowledged;

  /** A size that was lost while a tiny part came through; 0 if there is none. */
  private int tooLarge;

  synchronized int limit() {
    return limit;
  }

  synchronized void limitTo(int declared) {
    limit = Math.min(declared, SerialFrame.MAX_DATA_BYTES);
  }

  synchronized boolean isAnyAcknowledged() {
    return largestAcknowledged > 0;
  }

  synchronized boolean isLargerThanAnyAcknowledged(int size) {
    return size > largestAcknowledged;
  }

  synchronized void noteAcknowledged(int size) {
    largestAcknowledged = Math.max(largestAcknowledged, size);
    if (size >= tooLarge) {
      tooLarge = 0;
    }
  }

  /** A part was given up, and a tiny one was acknowledged right after it. */
  synchronized void noteTooLarge(int size) {
    tooLarge = size;
  }

  /** A part was given up for some other reason than its size. */
  synchronized void noteDeafness() {
    tooLarge = 0;
  }

  /** What is wrong and how to mend it, if long frames are lost and short ones are not. */
  synchronized Optional<String> diagnosis() {
    if (tooLarge == 0) {
      return Optional.empty();
    }
    int smallest = Reply.Info.MIN_PART_BYTES;
    String finding =
        "it acknowledges short frames but not one of "
            + Text.count(lineLength(tooLarge), "character")
            + ", so its receive buffer seems too small: ";
    if (tooLarge <= smallest) {
      return Optional.of(
          finding
              + "enlarge it to at least "
              + lineLength(smallest)
              + " bytes, and have the device declare maxPart "
              + smallest
              + " (in the C library, build with -DRR_PART_SIZE="
              + smallest
              + ")");
    }
    return Optional.of(
        finding
            + "have it declare "
            + (limit < SerialFrame.MAX_DATA_BYTES ? "a smaller " : "")
            + "maxPart, such as "
            + smallest
            + " for lines of "
            + lineLength(smallest)
            + " (in the C library, build with -DRR_PART_SIZE="
            + smallest
            + "), or enlarge the buffer");
  }

  private static int lineLength(int size) {
    return new SerialFrame(true, SerialFrame.Kind.END, 0, 0, new byte[size]).encode().length;
  }
}
