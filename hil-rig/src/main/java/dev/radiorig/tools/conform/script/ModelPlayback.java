package dev.radiorig.tools.conform.script;

import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.Script;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.wire.Image;
import dev.radiorig.wire.WireAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the model of an algorithm makes of a script. */
public record ModelPlayback(Image image, List<Event.DeviceStep> steps) {
  /** Leaves a device room to add up a few rounds in 64 bits. */
  private static final long LAST_ROUND = 1L << 56;

  /**
   * Plays a draft until the model stops, waits for ever, or has made so many steps.
   *
   * @return nothing if the model cannot run the draft
   */
  public static Optional<ModelPlayback> of(Script draft, Algorithm model, int mostSteps) {
    try {
      return Optional.of(new ModelPlayback(draft.image(), play(draft, model, mostSteps)));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError refused) {
      return Optional.empty();
    }
  }

  private static List<Event.DeviceStep> play(Script draft, Algorithm model, int mostSteps) {
    SourceTable table = new SourceTable(List.of());
    NodeProgram program = draft.image().boot(model, table);
    List<Event.DeviceStep> steps = new ArrayList<>();
    draft
        .until(LAST_ROUND)
        .feed(
            tick -> {
              long before = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).round();
              Reception heard = tick.reception(table);
              Action action = Steps.apply(program, tick.round() - before, heard);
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
              return Optional.of(action).filter(next -> steps.size() < mostSteps);
            });
    return steps;
  }

  /** The script exactly as it was played. */
  public Script script() {
    return Script.of(image, steps);
  }

  ModelPlayback first(int count) {
    return new ModelPlayback(image, steps.subList(0, Math.min(count, steps.size())));
  }
}
