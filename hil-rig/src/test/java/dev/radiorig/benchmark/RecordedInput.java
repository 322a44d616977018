package dev.radiorig.benchmark;

import dev.radiorig.medium.radio.IntList;
import dev.radiorig.node.Action;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.runtime.WrappedProgram;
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
    return new WrappedProgram(program) {
      @Override
      protected Action step(long elapsedRounds, Reception message) {
        nodes.add(node);
        elapsed.add(Math.toIntExact(elapsedRounds));
        heard.add(message);
        return Steps.apply(program, elapsedRounds, message);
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
