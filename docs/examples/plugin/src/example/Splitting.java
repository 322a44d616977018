package example;

import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A hub polls a range of identifiers, and halves the range whenever the answers collide. It needs
 * collision detection, since it could not otherwise tell several answers from none.
 */
public final class Splitting implements Algorithm {
  @Override
  public String name() {
    return "splitting";
  }

  @Override
  public boolean detectsCollisions() {
    return true;
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    Label label = setup.label();
    label.requireLength(1, 31, "hub identifier");
    return label.bit(0)
        ? new Hub(1L << (label.length() - 1), setup.own())
        : new Member(label.numberFrom(1), setup.own());
  }

  private record Range(long from, long to) {}

  private static final class Hub implements NodeProgram {
    private final Deque<Range> unpolled = new ArrayDeque<>();
    private Range polled;
    private MessageSet held;
    private boolean polling;
    private boolean done;

    Hub(long identifiers, MessageSet own) {
      polled = new Range(0, identifiers);
      unpolled.push(polled);
      held = own;
    }

    @Override
    public Action start() {
      return pollNext();
    }

    @Override
    public Action onHeard(long elapsedRounds, Message answer) {
      held = held.union(answer.payload());
      return pollNext();
    }

    @Override
    public Action onNoise(long elapsedRounds) {
      long middle = (polled.from() + polled.to()) / 2;
      unpolled.push(new Range(middle, polled.to()));
      unpolled.push(new Range(polled.from(), middle));
      return pollNext();
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      if (polling) {
        polling = false;
        return Action.listen(1);
      }
      return done ? Action.stop() : pollNext();
    }

    private Action pollNext() {
      if (unpolled.isEmpty()) {
        done = true;
        return Action.transmit(Message.of("all", held));
      }
      polled = unpolled.pop();
      polling = true;
      return Action.transmit(Message.of("poll", polled.from(), polled.to()));
    }

    @Override
    public MessageSet held() {
      return held;
    }
  }

  private static final class Member implements NodeProgram {
    private final long identifier;
    private MessageSet held;

    Member(long identifier, MessageSet own) {
      this.identifier = identifier;
      held = own;
    }

    @Override
    public Action start() {
      return Action.listen();
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      if (message.is("all")) {
        held = held.union(message.payload());
        return Action.stop();
      }
      boolean asked =
          message.is("poll") && message.value(0) <= identifier && identifier < message.value(1);
      return asked && !held.isEmpty()
          ? Action.transmit(Message.of("answer", held))
          : Action.listen();
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      return Action.listen();
    }

    @Override
    public MessageSet held() {
      return held;
    }
  }
}
