package dev.radiorig.run.twin;

import static java.util.Objects.requireNonNull;

import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.runtime.Watchdog;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rig's own implementation of an algorithm, as a model. */
final class JavaModel implements NodeModel {
  private final Supplier<NodeProgram> factory;
  private final Watchdog watchdog;
  private @Nullable NodeProgram program;
  private long lastRound;

  JavaModel(Supplier<NodeProgram> factory, Watchdog watchdog) {
    this.factory = factory;
    this.watchdog = watchdog;
  }

  @Override
  public RemoteNodes.Answer step(long round, Reception heard) {
    long elapsed = round - lastRound;
    lastRound = round;
    return watchdog.supervise(
        () -> {
          program = program == null ? factory.get() : program;
          return new RemoteNodes.Answer(
              Steps.apply(program, elapsed, heard), program.held().size());
        });
  }

  @Override
  public MessageSet holding() {
    return watchdog.supervise(requireNonNull(program)::held);
  }
}
