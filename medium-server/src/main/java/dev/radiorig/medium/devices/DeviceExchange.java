package dev.radiorig.medium.devices;

import java.util.Set;
import dev.radiorig.wire.Reply;
import java.util.BitSet;
import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.wire.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One node's exchange with its device. It keeps all that the node was ever told, so that a device
 * that has lost its state, or a virtual node that takes over, can be told it again.
 */
final class DeviceExchange {
  /**
   * One thing that the node is told: the start (round 0), the end of a round, or the request for
   * its messages.
   */
  record Input(long round, Reception heard, boolean collect) {}

  final int node;
  final Address address;
  private final List<Input> history = new ArrayList<>();

  /** The input whose reply is awaited. It is the last one, except during a replay. */
  private int position;

  /** The furthest position of any replay since the last new input. */
  private int furthest;

  private long seq;
  private @Nullable NodeProgram standIn;
private @Nullable BitSet right;
  boolean awaited;

  /** When the node's latest input was first sent. */
  long sentNanos;

  RemoteNodes.@Nullable Answer answer;
  MessageSet holding = MessageSet.empty();

  DeviceExchange(int node, Address address) {
    this.node = node;
    this.address = address;
  }

  void tell(Input input) {
    history.add(input);
    position = history.size() - 1;
    furthest = -1;
    seq++;
    if (standIn != null) {
      feed(standIn, position);
    }
  }

  long seq() {
    return seq;
  }

  Input current() {
    return history.get(position);
  }

  boolean isReplaying() {
    return position < history.size() - 1;
  }

  /** Says whether this is the first replay for the latest input, and so a sign of new life. */
  boolean replayFromStart() {
    position = 0;
    seq++;
    boolean first = furthest < 0;
    furthest = Math.max(furthest, 0);
    return first;
  }

  /**
   * Moves a replay on, and says whether it has got further than before. Only that counts as
   * progress, or a device could stall the run by forgetting over and over.
   */
  boolean advanceReplay() {
    position++;
    seq++;
    boolean further = position > furthest;
    furthest = Math.max(furthest, position);
    return further;
  }

  Request request(SourceTable table, Request.Start start) {
    Input input = current();
    if (input.collect()) {
      return new Request.Collect();
    }

    return input.round() == 0 ? start : Request.Tick.of(input.round(), input.heard(), table);
  }

  boolean isTakenOver() {
    return standIn != null;
  }

  /** How many messages its device holds with the right bytes; null if that does not tell. */
@Nullable Integer countRight(Reply.Next next, Set<Reply.Recovered> truth) {
if (next.recovered() != null) {
BitSet known = right == null ? new BitSet() : right;
next.recovered().stream().filter(message -> message.id() >= 0 && message.id() < truth.size()).forEach(message -> known.set(message.id(), truth.contains(message)));
right = known;
}
return right == null ? null : Math.min(next.held(), right.cardinality());
}

void takeOver(NodeProgram program) {
    standIn = program;
    for (int i = 0; i < history.size(); i++) {
      feed(program, i);
    }
  }

  private void feed(NodeProgram program, int index) {
    Input input = history.get(index);
    if (!input.collect()) {
      long elapsed = index == 0 ? 0 : input.round() - history.get(index - 1).round();
      answer =
          new RemoteNodes.Answer(
              Steps.apply(program, elapsed, input.heard()), program.held().size());
    }
    holding = program.held();
  }
}
