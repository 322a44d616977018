package dev.radiorig.runtime;

import dev.radiorig.node.Action;
import dev.radiorig.node.Message;
import dev.radiorig.node.MessageSet;

/** The source messages that a node can have come by: its own, and those that it has heard. */
public final class Provenance {
  private MessageSet known;

  public Provenance(MessageSet own) {
    known = own;
  }

  public void hear(Message message) {
    known = known.union(message.payload());
  }

  public int count() {
    return known.size();
  }

  public boolean accountsFor(MessageSet messages) {
    return known.containsAll(messages);
  }

  /** Whether the node can have come by all that an action sends. */
  public boolean accountsFor(Action action) {
    return Steps.sent(action).map(message -> accountsFor(message.payload())).orElse(true);
  }
}
