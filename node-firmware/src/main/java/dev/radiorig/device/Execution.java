package dev.radiorig.device;

import static java.util.Objects.requireNonNull;

import dev.radiorig.gpio.Panel;
import dev.radiorig.gpio.Pin;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.node.Steps;
import dev.radiorig.support.Causes;
import dev.radiorig.support.LabException;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Request;
import dev.radiorig.wire.WireAction;
import dev.radiorig.wire.WireMessage;
import org.jspecify.annotations.Nullable;

/**
 * One slot's part in one run. Requests form a chain: each is carried out once and in order, a
 * repeat gets the same reply, and a gap asks for a replay.
 */
final class Execution {
  /** Builds the program from the stored image. */
  interface Boot {
    NodeProgram run() throws Refusal;
  }

  private final Boot boot;
  private final SourceTable table;
  private final Panel panel;
  private @Nullable NodeProgram program;
  private long lastSeq;
  private @Nullable Reply lastReply;
  private long round;
  private boolean transmitting;

  Execution(Boot boot, SourceTable table, Panel panel) {
    this.boot = boot;
    this.table = table;
    this.panel = panel;
  }

  /** The reply, or null for a late copy of a request that has been overtaken. */
  @Nullable Reply handle(long seq, Request.Chained request) throws Refusal {
    if (seq <= lastSeq) {
      return seq == lastSeq ? lastReply : null;
    }
    if (!(request instanceof Request.Start) && (program == null || seq != lastSeq + 1)) {
      throw new Refusal(Reply.Refused.LOST, "it has not seen the requests before number " + seq);
    }
    try {
      lastReply = carryOut(request);
    } catch (LabException | Refusal e) {
      throw e;
    } catch (Throwable e) {
      program = null;
      lastReply = new Reply.Refused(true, Reply.Refused.THREW, Causes.ofPlugin(e));
    }
    lastSeq = seq;
    return lastReply;
  }

  private Reply carryOut(Request.Chained request) throws Refusal {
    if (request instanceof Request.Start) {
      program = boot.run();
      round = 0;
      panel.reset();
      return answer(program, 0, null);
    }
    NodeProgram running = requireNonNull(program);
    return request instanceof Request.Tick tick
        ? step(running, tick)
        : new Reply.Holding(table.open(running.held()));
  }

  private Reply step(NodeProgram running, Request.Tick tick) {
    long elapsed = tick.round() - round;
    round = tick.round();
    WireMessage heard = tick.heard();
    panel.beat(round);
    panel.light(Pin.TX, transmitting);
    panel.light(Pin.RX, heard != null);
    return answer(running, elapsed, heard == null ? null : heard.toMessage(table));
  }

  private Reply answer(NodeProgram running, long elapsed, @Nullable Message heard) {
    Action action = Steps.apply(running, elapsed, heard);
    transmitting = action instanceof Action.Transmit;
    panel.light(Pin.DONE, action instanceof Action.Stop);
    return new Reply.Next(round, WireAction.of(action, table), running.held().size());
  }
}
