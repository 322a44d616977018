package dev.radiorig.tools.conform.script;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Steps;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireAction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** What the model of an algorithm makes of a script. */
public record Rehearsal(Image image, List<Event.DeviceStep> steps) {
  /** Leaves a device room to add up a few rounds in 64 bits. */
  private static final long LAST_ROUND = 1L << 56;

  /**
   * Plays a draft until the model stops, waits for ever, or has made so many steps. A reception for
   * a round in which the model does not listen comes in the next round in which it does.
   *
   * @return nothing if the model cannot run the draft
   */
  public static Optional<Rehearsal> of(Script draft, Algorithm model, int mostSteps) {
    try {
      return Optional.of(new Rehearsal(draft.image(), play(draft, model, mostSteps)));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError refused) {
      return Optional.empty();
    }
  }

  private static List<Event.DeviceStep> play(Script draft, Algorithm model, int mostSteps) {
    SourceTable table = new SourceTable(List.of());
    NodeProgram program = draft.image().boot(model, table);
    Deque<Request.Tick> pending = new ArrayDeque<>(draft.receptions().values());
    List<Event.DeviceStep> steps = new ArrayList<>();
    Request.Tick tick = new Request.Tick(0, null);
    for (long before = 0; steps.size() < mostSteps && tick.round() <= LAST_ROUND; ) {
      Action action = Steps.apply(program, tick.round() - before, tick.reception(table));
      steps.add(
          new Event.DeviceStep(
              0,
              tick.round(),
              tick.heard(),
              tick.noise(),
              WireAction.of(action, table),
              program.held().size(),
              null,
              null));
      before = tick.round();
      tick = new Request.Tick(Steps.nextCall(before, action), null);
      if (action.verb() == Action.Verb.LISTEN
          && !pending.isEmpty()
          && pending.element().round() <= tick.round()) {
        Request.Tick due = pending.remove();
        tick = new Request.Tick(Math.max(before + 1, due.round()), due.heard(), due.noise());
      }
    }
    return steps;
  }

  /** The script exactly as it was played. */
  public Script script() {
    return Script.of(image, steps);
  }

  Rehearsal first(int count) {
    return new Rehearsal(image, steps.subList(0, Math.min(count, steps.size())));
  }
}
