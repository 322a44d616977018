package dev.radiorig.runtime;

import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import java.util.Objects;
import java.util.function.Supplier;

/** A plug-in's node program, held to the node contract in every call. */
public final class GuardedProgram implements NodeProgram {
  private static final String UNHEARD =
      " a source message that is neither its own nor was heard by it; do its nodes share a static"
          + " field?";

  private final NodeProgram program;
  private final Provenance provenance;

  private GuardedProgram(NodeProgram program, Provenance provenance) {
    this.program = program;
    this.provenance = provenance;
  }

  /** Whether an algorithm's programs need a guard. The built-in ones are held to it by tests. */
  public static boolean isNeededFor(Algorithm algorithm) {
    return !algorithm.getClass().getName().startsWith("dev.radiorig.algorithm.")
        || !Objects.equals(algorithm.getClass().getClassLoader(), Algorithm.class.getClassLoader());
  }

  /** Builds a program, and guards it. */
  public static NodeProgram create(Supplier<NodeProgram> factory, Provenance provenance) {
    return new GuardedProgram(call("create", factory), provenance);
  }

  @Override
  public Action start() {
    return checked(call("start", program::start));
  }

  @Override
  public Action onHeard(long elapsedRounds, Message message) {
    provenance.takeIn(new Reception.Heard(message));
    return checked(call("onHeard", () -> program.onHeard(elapsedRounds, message)));
  }

  @Override
  public Action onSilence(long elapsedRounds) {
    return checked(call("onSilence", () -> program.onSilence(elapsedRounds)));
  }

  @Override
  public Action onNoise(long elapsedRounds) {
    provenance.takeIn(Reception.NOISE);
return checked(call("onNoise", () -> program.onNoise(elapsedRounds)));
  }

  @Override
  public MessageSet held() {
    MessageSet held = call("held", program::held);
    if (!provenance.accountsFor(held)) {
      throw new ContractViolation("it reported" + UNHEARD);
    }
    return held;
  }

  private Action checked(Action action) {
    if (!provenance.accountsFor(action)) {
      throw new ContractViolation("it sent" + UNHEARD);
    }
    return action;
  }

  private static <T> T call(String method, Supplier<T> call) {
    T result = Watchdog.timed(call);
    if (result == null) {
      throw new ContractViolation("its method " + method + " returned null");
    }
    return result;
  }
}
