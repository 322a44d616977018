package dev.radiorig.device;

import java.util.BitSet;
import java.util.List;
import dev.radiorig.gpio.Panel;
import dev.radiorig.gpio.Pin;
import dev.radiorig.node.Action;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.PluginErrors;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.runtime.Watchdog;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireAction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One slot's part in one run. Requests form a chain: each is carried out once and in order, a
 * repeat gets the same reply, and a gap asks for a replay.
 */
final class Execution {
  private final Supplier<ImageStore.Bootable> image;
  private final SourceTable table;
  private final Panel panel;
  private Watchdog watchdog = Watchdog.NONE;
  private @Nullable NodeProgram program;
  private long lastSeq;
  private @Nullable Reply lastReply;
  private Request.Start start = new Request.Start();
  private long round;
  private boolean transmitting;

/** The positions of the messages that it has named; null if it is not to name any. */
private @Nullable BitSet named;

  Execution(Supplier<ImageStore.Bootable> image, SourceTable table, Panel panel) {
    this.image = image;
    this.table = table;
    this.panel = panel;
  }

  /** The reply, or null for a late copy of a request that has been overtaken. */
  @Nullable Reply handle(long seq, Request.Chained request) {
    if (seq <= lastSeq) {
      return seq == lastSeq ? lastReply : null;
    }
    if (request instanceof Request.Start fresh) {
      ImageStore.Bootable stored = image.get();
      if (stored.algorithm().readsMessages() && !knowsSleep(fresh)) {
        throw new Refusal(
            Reply.Refused.UNSUPPORTED, "the algorithm sends raw bytes, which need a newer rig");
      }
      start = fresh;
      watchdog = stored.watchdog(start.callMillis());
      lastReply = attempt(() -> start(stored));
    } else if (program != null && seq == lastSeq + 1) {
      NodeProgram running = program;
      lastReply =
          attempt(
              () ->
                  request instanceof Request.Tick tick
                      ? step(running, tick)
                      : new Reply.Holding(table.open(running.held())));
    } else {
      throw new Refusal(Reply.Refused.LOST, "it has not seen the requests before number " + seq);
    }
    lastSeq = seq;
    return lastReply;
  }

  private static boolean knowsSleep(Request.Start start) {
    return Boolean.TRUE.equals(start.sleep());
  }

  private Reply attempt(Supplier<Reply> work) {
    try {
      return watchdog.supervise(work);
    } catch (Throwable e) {
      program = null;
      return new Reply.Refused(true, Reply.Refused.THREW, PluginErrors.describe(e));
    }
  }

  private Reply start(ImageStore.Bootable stored) {
    program = knowsSleep(start) ? stored.boot(table) : new SleepAsListening(stored.boot(table));
    round = 0;
    panel.reset();
named = Boolean.TRUE.equals(start.recovered()) && stored.algorithm().readsMessages() ? new BitSet() : null;
    return answer(program, 0, Reception.SILENCE);
  }

  private Reply step(NodeProgram running, Request.Tick tick) {
    long elapsed = tick.round() - round;
    round = tick.round();

    panel.beat(round);
    panel.light(Pin.TX, transmitting);
    panel.light(Pin.RX, tick.heard() != null);
    return answer(running, elapsed, tick.reception(table));
  }

  private Reply answer(NodeProgram running, long elapsed, Reception reception) {
    long begun = System.nanoTime();
    Action action = Steps.apply(running, elapsed, reception);
    long micros = (System.nanoTime() - begun) / 1000;
    if (start.callMillis() != null && micros / 1000 > start.callMillis()) {
      return new Reply.Refused(
          true, Reply.Refused.THREW, "the algorithm took longer than callMillis");
    }
    transmitting = action.verb() == Action.Verb.TRANSMIT;
    panel.light(Pin.DONE, action.verb() == Action.Verb.STOP);
    return new Reply.Next(
        round,
        WireAction.of(action, table),
        running.held().size(),
        Boolean.TRUE.equals(start.timed()) ? micros : null, recoveredBy(running)); }

private @Nullable List<Reply.Recovered> recoveredBy(NodeProgram running) {
if (named == null) { return null; }
BitSet fresh = table.positions(running.held());
fresh.andNot(named);
named.or(fresh);
return fresh.isEmpty() && round > 0 ? null : table.open(table.at(fresh)).stream().map(Reply.Recovered::of).toList();
}
}
