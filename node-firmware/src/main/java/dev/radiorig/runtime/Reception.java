package dev.radiorig.runtime;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.NodeProgram;
import java.util.Optional;

/** What a node's radio gave it in one round. */
public sealed interface Reception {
  Reception SILENCE = new Silence();
  Reception NOISE = new Noise();

  /** Passes it on to a program, so many rounds after the program's last call. */
  Action tell(NodeProgram program, long elapsedRounds);

  Optional<Message> heard();

  /** It decoded a message. */
  record Heard(Message message) implements Reception {
    @Override
    public Action tell(NodeProgram program, long elapsedRounds) {
      return program.onHeard(elapsedRounds, message);
    }

    @Override
    public Optional<Message> heard() {
      return Optional.of(message);
    }
  }

  /** It was not listening, or noticed nothing. */
  record Silence() implements Reception {
    @Override
    public Action tell(NodeProgram program, long elapsedRounds) {
      return program.onSilence(elapsedRounds);
    }

    @Override
    public Optional<Message> heard() {
      return Optional.empty();
    }
  }

  /** Signals reached it of which it decoded none, and it has asked to know. */
  record Noise() implements Reception {
    @Override
    public Action tell(NodeProgram program, long elapsedRounds) {
      return program.onNoise(elapsedRounds);
    }

    @Override
    public Optional<Message> heard() {
      return Optional.empty();
    }
  }
}
