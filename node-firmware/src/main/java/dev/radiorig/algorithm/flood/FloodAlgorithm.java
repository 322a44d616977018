package dev.radiorig.algorithm.flood;

import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/**
 * Registers {@code flood}: a node transmits once, as soon as it holds a message, and stops. That
 * serves one source on a tree, and fails on the 4-cycle as any algorithm without labels must.
 */
public final class FloodAlgorithm implements Algorithm {
  @Override
  public String name() {
    return "flood";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    return new FloodNode(setup.own());
  }

  private static final class FloodNode implements NodeProgram {
    private MessageSet held;

    FloodNode(MessageSet own) {
      held = own;
    }

    @Override
    public Action start() {
      return sendOrWait();
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      held = held.union(message.payload());
      return sendOrWait();
    }

    private Action sendOrWait() {
      return held.isEmpty() ? Action.listen() : Action.transmit(Message.of("data", held));
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      return Action.stop();
    }

    @Override
    public MessageSet held() {
      return held;
    }
  }
}
