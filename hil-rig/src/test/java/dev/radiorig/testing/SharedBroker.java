package dev.radiorig.testing;

import dev.radiorig.lab.broker.EmbeddedBroker;

/** One embedded broker for all tests of a process, on a free loopback port. */
public final class SharedBroker {
  public static final String URI = EmbeddedBroker.onLoopback(0).uri();

  private SharedBroker() {}
}
