package dev.radiorig.node;

import static java.util.Objects.requireNonNull;

/** What a node does next. */
public sealed interface Action {
  /** A number of rounds, or a round, that is never reached. */
  long NEVER = Long.MAX_VALUE;

  /** The kinds of action. A switch over them, unlike {@code instanceof}, misses none. */
  enum Verb {
    TRANSMIT,
    LISTEN,
    SLEEP,
    STOP
  }

  Verb verb();

  /** Sends a message in the next round. */
  record Transmit(Message message) implements Action {
    public Transmit {
      requireNonNull(message, "message");
    }

    @Override
    public Verb verb() {
      return Verb.TRANSMIT;
    }
  }

  /** Listens until something is heard, for at most this many rounds. */
  record Listen(long rounds) implements Action {
    private static final Listen FOREVER = new Listen(NEVER);

    public Listen {
      if (rounds < 1) {
        throw new IllegalArgumentException("a node listens for at least 1 round, not " + rounds);
      }
    }

    @Override
    public Verb verb() {
      return Verb.LISTEN;
    }
  }

  /**
   * Switches the radio off for this many rounds. The node hears nothing, and is called when they
   * are over.
   */
  record Sleep(long rounds) implements Action {
    public Sleep {
      if (rounds < 1) {
        throw new IllegalArgumentException("a node sleeps for at least 1 round, not " + rounds);
      }
    }

    @Override
    public Verb verb() {
      return Verb.SLEEP;
    }
  }

  /** Leaves the network for good. */
  record Stop() implements Action {
    @Override
    public Verb verb() {
      return Verb.STOP;
    }
  }

  static Action transmit(Message message) {
    return new Transmit(message);
  }

  /** Listens without limit. */
  static Action listen() {
    return Listen.FOREVER;
  }

  static Action listen(long rounds) {
    return new Listen(rounds);
  }

  static Action sleep(long rounds) {
    return new Sleep(rounds);
  }

  static Action stop() {
    return new Stop();
  }
}
