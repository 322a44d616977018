package dev.radiorig.benchmark;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.support.Hashing;

/**
 * A checksum of which node heard which message in which round, taken the same way under either
 * simulator.
 */
final class Receptions {
  long sum;

  NodeProgram tap(int node, NodeProgram program) {
    return new NodeProgram() {
      private long now;

      @Override
      public Action start() {
        return program.start();
      }

      @Override
      public Action onHeard(long elapsedRounds, Message message) {
        now += elapsedRounds;
        sum += Hashing.combine(now << 24 | node, message.value(0) + message.payload().size());
        return program.onHeard(elapsedRounds, message);
      }

      @Override
      public Action onSilence(long elapsedRounds) {
        now += elapsedRounds;
        return program.onSilence(elapsedRounds);
      }

      @Override
      public MessageSet held() {
        return program.held();
      }
    };
  }
}
