package example;

import dev.radiorig.algorithm.broadcast.AckBits;
import dev.radiorig.algorithm.broadcast.BoundedBroadcast;
import dev.radiorig.algorithm.broadcast.Relay;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/** One source tells everyone, with 3-bit labels, and all stop in the same round. */
public final class Announce implements Algorithm {
  @Override
  public String name() {
    return "announce";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    setup.label().requireLength(3, 3, "join stay ack");
    return new Node(new Relay(AckBits.read(setup.label(), 0)), setup.own());
  }

  private static final class Node implements NodeProgram {
    private final Relay relay;
    private final BoundedBroadcast broadcast;
    private MessageSet held;

    Node(Relay relay, MessageSet own) {
      this.relay = relay;
      this.broadcast = new BoundedBroadcast(relay, "news");
      this.held = own;
    }

    @Override
    public Action start() {
      if (relay.isCoordinator()) {
        broadcast.begin(held);
      }
      return next();
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      relay.advance(elapsedRounds);
      held = held.union(message.payload());
      broadcast.hear(message, relay.hear(message));
      return next();
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      relay.advance(elapsedRounds);
      return next();
    }

    private Action next() {
      return broadcast.isOver() ? Action.stop() : relay.act(broadcast.lastRound());
    }

    @Override
    public MessageSet held() {
      return held;
    }
  }
}
