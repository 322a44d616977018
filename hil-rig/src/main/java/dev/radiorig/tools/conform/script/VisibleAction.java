package dev.radiorig.tools.conform.script;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.wire.WireAction;
import dev.radiorig.wire.WireMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a node does that others could notice, however it cuts up its waiting.
 *
 * @param step which of its steps shows it
 * @param word the kind that it sends, or else its verb, or "hold" if it only came to hold more
 */
record VisibleAction(int step, long round, String word, @Nullable WireMessage sent, int held) {
  static List<VisibleAction> of(ModelPlayback playback) {
    List<VisibleAction> actions = new ArrayList<>();
    String verbBefore = WireAction.LISTEN;
    int heldBefore = playback.steps().get(0).held();
    for (int index = 0; index < playback.steps().size(); index++) {
      Event.DeviceStep step = playback.steps().get(index);
      WireMessage sent = step.action().message();
      String verb = step.action().verb();
      boolean turns = !verb.equals(verbBefore) && !verbBefore.equals(WireAction.TRANSMIT);
      if (sent != null || verb.equals(WireAction.STOP) || turns || step.held() != heldBefore) {
        String word =
            sent != null ? sent.kind() : turns || !verb.equals(WireAction.LISTEN) ? verb : "hold";
        actions.add(new VisibleAction(index, step.round(), word, sent, step.held()));
      }
      verbBefore = verb;
      heldBefore = step.held();
    }
    return actions;
  }

  /** Whether it is the same thing in the same round, whatever numbers it carries. */
  boolean resembles(VisibleAction other) {
    return round == other.round && word.equals(other.word) && held == other.held;
  }

  boolean isSameAs(VisibleAction other) {
    return resembles(other) && Objects.equals(sent, other.sent);
  }
}
