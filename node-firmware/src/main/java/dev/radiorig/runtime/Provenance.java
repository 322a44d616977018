package dev.radiorig.runtime;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;

/**
 * The source messages that a node can have come by: its own, and those that it has heard. A node
 * that reads messages may work out any, once it has heard something, if only noise.
 */
public final class Provenance {
  private final boolean readsMessages;
  private MessageSet known;
  private boolean mayKnowAny;

  public Provenance(MessageSet own, boolean readsMessages) {
    known = own;
    this.readsMessages = readsMessages;
  }

  public void takeIn(Reception reception) {
reception.heard().ifPresent(message -> known = known.union(message.payload()));
mayKnowAny |= readsMessages && !reception.equals(Reception.SILENCE);
}

  public boolean readsMessages() {
    return readsMessages;
  }

  /** The most that it can hold. */
  public int count() {
    return mayKnowAny ? Integer.MAX_VALUE : known.size();
  }

  public boolean accountsFor(MessageSet messages) {
    return mayKnowAny || known.containsAll(messages);
  }

  /** Whether the node can have come by all that an action sends. */
  public boolean accountsFor(Action action) {
    return Steps.sent(action).map(message -> accountsFor(message.payload())).orElse(true);
  }
}
