package dev.radiorig.tools.conform;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.lab.LabAccess;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.SourceTable;
import dev.radiorig.run.twin.CheckedNode;
import dev.radiorig.run.twin.Script;
import dev.radiorig.tools.conform.script.ModelPlayback;
import dev.radiorig.wire.Envelope;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Plays a script into a device, with the model as its twin. */
final class ScriptPlayer {
  /** How a script went, if the device did nothing wrong. */
  enum Ending {
    PLAYED,

    /** It refused with {@code full}. */
    FULL,

    /** It cuts its waiting into more pieces than there is time for. */
    TOO_LONG
  }

  private final ScriptedRun run;
  private final Script script;
  private final SourceTable table = new SourceTable(List.of());
  private final CheckedNode checked;
  private final TreeSet<Long> modelRounds;
  private int extraExchanges;
  private long round;
  private Ending ending = Ending.PLAYED;

  ScriptPlayer(ScriptedRun run, Algorithm model, ModelPlayback playback) {
    this.run = run;
    script = playback.script();
    checked = CheckedNode.beside(model, script.image(), table, LabAccess.DEFAULT_TIMEOUT);
    modelRounds =
        playback.steps().stream()
            .map(Event.DeviceStep::round)
            .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The exchanges that the device has asked for beyond the model's. */
  int extraExchanges() {
    return extraExchanges;
  }

  /**
   * Needs the lease.
   *
   * @param spare the most {@link #extraExchanges} that there is time for
   */
  Ending play(int spare) {
    if (!flash()) {
      return Ending.FULL;
    }
    if (!script.feed(tick -> step(tick, spare))) {
      return ending;
    }
    checked.waitedThrough(script.lastRound() + 1);
    Reply holding = ask(new Request.Collect());
    checked.reported(
        script.lastRound(),
        table.pack(ScriptedRun.expect(holding, Reply.Holding.class).messages()));
    requireNoDeparture();
    return Ending.PLAYED;
  }

  /** The device's action; nothing if the script ends here, and {@link #ending} then says why. */
  private Optional<Action> step(Request.Tick tick, int spare) {
    if (!modelRounds.contains(tick.round()) && !hasTimeFor(round, tick.round(), spare)) {
      checked.waitedThrough(tick.round());
      requireNoDeparture();
      ending = Ending.TOO_LONG;
      return Optional.empty();
    }
    round = tick.round();
    Reply reply = ask(round == 0 ? new Request.Start() : tick);
    if (isFull(reply)) {
      ending = Ending.FULL;
      return Optional.empty();
    }
    Reply.Next next = ScriptedRun.expectAction(reply, round);
    Action action = next.action().toAction(table);
    checked.step(round, tick.reception(table), new RemoteNodes.Answer(action, next.held()));
    requireNoDeparture();
    return Optional.of(action);
  }

  private boolean flash() {
    Reply reply = run.ask(new Request.Flash(script.image()));
    if (isFull(reply)) {
      return false;
    }
    ScriptedRun.expect(reply, Reply.Ok.class);
    CheckFailure.require(
        run.ask(new Request.Read(), Reply.Stored.class).image().equals(script.image()),
        "it read back another image than was flashed");
    return true;
  }

  private Reply ask(Request.Chained request) {
    Envelope envelope = run.nextInChain(request);
    Reply reply = run.ask(envelope);
    if (isFull(reply)) {
      // A refusal for want of room counts as carried out.
      run.expectRefusal(
          envelope, Reply.Refused.FULL, "the repeat of a request that it had no room for");
    }
    return reply;
  }

  private static boolean isFull(Reply reply) {
    return reply instanceof Reply.Refused refused && refused.is(Reply.Refused.FULL);
  }

  /**
   * Whether pieces as long as this one reach the model's next step in time. The first of a wait may
   * be the short rest of a timer's period, so a few are always granted.
   */
  private boolean hasTimeFor(long from, long to, int spare) {
    long pieces = (requireNonNullElse(modelRounds.higher(to), to) - to) / (to - from);
    extraExchanges++;
    return modelRounds.contains(from) || pieces + extraExchanges <= spare;
  }

  private void requireNoDeparture() {
    checked
        .departure()
        .ifPresent(
            departure -> {
              throw CheckFailure.wrong("it " + departure.describe());
            });
  }
}
