package dev.radiorig.wire;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.radiorig.node.Action;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Steps;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Action} as a link carries it.
 *
 * @param verb {@code transmit}, {@code listen}, {@code sleep} or {@code stop}
 * @param rounds for {@code sleep} and {@code listen}; for the latter, absent means without limit
 */
public record WireAction(
    @JsonProperty("do") String verb, @Nullable WireMessage message, @Nullable Long rounds) {
  public static final String TRANSMIT = "transmit";
  public static final String LISTEN = "listen";
  public static final String SLEEP = "sleep";
  public static final String STOP = "stop";

  public WireAction {
    boolean valid =
        switch (verb) {
          case TRANSMIT -> message != null;
          case LISTEN -> rounds == null || rounds >= 1;
          case SLEEP -> rounds != null && rounds >= 1;
          default -> verb.equals(STOP);
        };
    if (!valid) {
      throw new IllegalArgumentException(
          "an action is transmit with a message, listen or sleep for at least 1 round, or stop");
    }
  }

  public static WireAction of(Action action, SourceTable table) {
    long rounds = Steps.roundsOf(action);
    return switch (action.verb()) {
      case TRANSMIT ->
          new WireAction(TRANSMIT, WireMessage.of(Steps.sent(action).orElseThrow(), table), null);
      case LISTEN -> new WireAction(LISTEN, null, rounds == Action.NEVER ? null : rounds);
      case SLEEP -> new WireAction(SLEEP, null, rounds);
      case STOP -> new WireAction(STOP, null, null);
    };
  }

  public Action toAction(SourceTable table) {
    return switch (verb) {
      case TRANSMIT -> Action.transmit(requireNonNull(message).toMessage(table));
      case LISTEN -> Action.listen(requireNonNullElse(rounds, Action.NEVER));
      case SLEEP -> Action.sleep(requireNonNull(rounds));
      case STOP -> Action.stop();
      default -> throw new IllegalStateException(verb);
    };
  }
}
