package dev.radiorig.benchmark;

import dev.radiorig.medium.radio.IntList;
import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * The least that a run can cost: its node programs, fed what they were told in it, in the same
 * order and with no medium.
 */
final class RecordedInput {
  private final int nodeCount;
  private final IntList nodes = new IntList();
  private final IntList elapsed = new IntList();
  private final List<Reception> heard = new ArrayList<>();

  /** Records a run of these programs. */
  RecordedInput(
      int nodeCount,
      IntFunction<NodeProgram> programs,
      Consumer<IntFunction<NodeProgram>> simulator) {
    this.nodeCount = nodeCount;
    simulator.accept(node -> tap(node, programs.apply(node)));
  }

  private NodeProgram tap(int node, NodeProgram program) {
    return new NodeProgram() {
      private Action note(long elapsedRounds, Reception message) {
        nodes.add(node);
        elapsed.add(Math.toIntExact(elapsedRounds));
        heard.add(message);
        return Steps.apply(program, elapsedRounds, message);
      }

      @Override
      public Action start() {
        return note(0, Reception.SILENCE);
      }

      @Override
      public Action onHeard(long elapsedRounds, Message message) {
        return note(elapsedRounds, new Reception.Heard(message));
      }

      @Override
      public Action onSilence(long elapsedRounds) {
        return note(elapsedRounds, Reception.SILENCE);
      }

      @Override
      public MessageSet held() {
        return program.held();
      }
    };
  }

  int calls() {
    return nodes.size();
  }

  /** Returns the number of transmissions that fresh programs answer with. */
  long replay(IntFunction<NodeProgram> factory) {
    NodeProgram[] programs = new NodeProgram[nodeCount];
    Arrays.setAll(programs, factory);
    long transmissions = 0;
    for (int call = 0; call < nodes.size(); call++) {
      transmissions +=
          Steps.apply(programs[nodes.get(call)], elapsed.get(call), heard.get(call))
                  instanceof Action.Transmit
              ? 1
              : 0;
    }
    return transmissions;
  }
}
