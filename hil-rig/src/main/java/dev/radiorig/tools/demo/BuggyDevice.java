package dev.radiorig.tools.demo;

import dev.radiorig.device.Device;
import dev.radiorig.device.MqttAttachment;
import dev.radiorig.gpio.Pins;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.runtime.Steps;
import dev.radiorig.store.MemoryStore;
import dev.radiorig.wire.BrokerAccess;
import java.util.Map;

/** A device inside the rig whose firmware has a planted bug: its timers run one round too long. */
public final class BuggyDevice implements AutoCloseable {
  public static final String ID = "buggy";

  private final MqttAttachment attachment;

  public BuggyDevice(Algorithm algorithm, BrokerAccess broker) {
    Device device =
        new Device(
            ID, 1, Map.of(algorithm.name(), new OffByOne(algorithm)), new MemoryStore(), Pins.NONE);
    attachment = MqttAttachment.forOneRun(device, broker);
    attachment.connection().connect();
  }

  @Override
  public void close() {
    attachment.close();
  }

  private record OffByOne(Algorithm correct) implements Algorithm {
    @Override
    public String name() {
      return correct.name();
    }

    @Override
    public NodeProgram create(NodeSetup setup) {
      return new LateTimers(correct.create(setup));
    }
  }

  private record LateTimers(NodeProgram correct) implements NodeProgram {
    private static Action late(Action action) {
      long rounds = Steps.roundsOf(action);
      return action.verb() == Action.Verb.LISTEN && rounds != Action.NEVER
          ? Action.listen(rounds + 1)
          : action;
    }

    @Override
    public Action start() {
      return late(correct.start());
    }

    @Override
    public Action onHeard(long elapsedRounds, Message message) {
      return late(correct.onHeard(elapsedRounds, message));
    }

    @Override
    public Action onSilence(long elapsedRounds) {
      return late(correct.onSilence(elapsedRounds));
    }

    @Override
    public MessageSet held() {
      return correct.held();
    }
  }
}
