package dev.radiorig.benchmark;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.NodeProgram;
import io.jbotsim.core.Clock;
import io.jbotsim.core.ClockManager;
import io.jbotsim.core.Link;
import io.jbotsim.core.Node;
import io.jbotsim.core.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Node programs under JBotSim, at its best: fixed links, no wireless recomputation, and a clock
 * that never sleeps. A mailbox with several messages is a collision.
 */
final class JbotsimRadio {
  /** Leaves the ticking to the caller. */
  public static final class HandClock extends Clock {
    static ClockManager started;

    public HandClock(ClockManager manager) {
      super(manager);
    }

    @Override
    public void start() {
      started = manager;
    }

    @Override
    public int getTimeUnit() {
      return 0;
    }

    @Override
    public void setTimeUnit(int unit) {}

    @Override
    public boolean isRunning() {
      return true;
    }

    @Override
    public void pause() {}

    @Override
    public void resume() {}
  }

  private final Topology topology = new Topology();
  private final List<Radio> radios = new ArrayList<>();
  private final ClockManager clock;
  private int running;

  JbotsimRadio(Graph graph) {
    topology.disableWireless();
    topology.setClockModel(HandClock.class);
    for (int node = 0; node < graph.size(); node++) {
      radios.add(new Radio());
      topology.addNode(node, 0, radios.get(node));
    }
    graph.forEachEdge((a, b) -> topology.addLink(new Link(radios.get(a), radios.get(b))));
    topology.start();
    clock = HandClock.started;
  }

  /** Plays until all nodes have stopped, and returns the number of rounds. */
  long play(IntFunction<NodeProgram> programs) {
    running = radios.size();
    for (int node = 0; node < radios.size(); node++) {
      radios.get(node).program = programs.apply(node);
      radios.get(node).follow(radios.get(node).program.start());
    }
    long rounds = 0;
    for (; running > 0; rounds++) {
      clock.onClock();
    }
    return rounds;
  }

  private final class Radio extends Node {
    NodeProgram program;
    private boolean listening;
    private long limit;
    private long waited;

    @Override
    public void onClock() {
      if (program == null) {
        return;
      }
      waited++;
      if (listening && getMailbox().size() == 1) {
        follow(program.onHeard(waited, (Message) getMailbox().get(0).getContent()));
      } else if (waited == limit) {
        follow(program.onSilence(waited));
      }
    }

    void follow(Action action) {
      waited = 0;
      listening = action instanceof Action.Listen;
      limit = action instanceof Action.Listen listen ? listen.rounds() : 1;
      if (action instanceof Action.Transmit transmit) {
        sendAll(new io.jbotsim.core.Message(transmit.message()));
      } else if (!listening) {
        program = null;
        running--;
      }
    }
  }
}
