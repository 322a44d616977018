package dev.radiorig.algorithm.gossip;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import java.util.ArrayList;
import java.util.List;

/**
 * A node's side as a parent: it runs frames from the "open" report until a report with {@code
 * term}.
 */
final class Children {
  private final List<SubtreeCode> codes = new ArrayList<>();
  private final List<Long> slotsHeard = new ArrayList<>();
  private long height;
  private boolean allHeard;
  private int frameLength;
  private long announcedAt;

  /** Takes a child's report, heard at the end of round {@code now} on the node's own clock. */
  void hear(Report report, long now) {
    codes.add(report.code());
    height = Math.max(height, report.height() + 1);
    allHeard = report.term();
    if (frameLength > 0) {
      slotsHeard.add(now - announcedAt - 1);
    }
  }

  boolean allHeard() {
    return allHeard;
  }

  /** The node's own report, once all are heard. */
  Report report(GossipLabel label) {
    return new Report(label.term(), SubtreeCode.of(label.colour(), codes), height);
  }

  /** Waits for the first report, listens out the current frame, or announces the next. */
  Action act(long depth, long now) {
    if (codes.isEmpty() || frameLength >= Frame.MAX_LENGTH) {
      return Action.listen();
    }
    if (frameLength > 0 && now < announcedAt + frameLength) {
      return Action.listen(announcedAt + frameLength - now);
    }
    frameLength =
        frameLength == 0 ? Frame.FIRST_LENGTH : Frame.nextLength(frameLength, slotsHeard.size());
    announcedAt = now + 1;
    Message announcement = Frame.announce(depth, frameLength, slotsHeard);
    slotsHeard.clear();
    return Action.transmit(announcement);
  }
}
