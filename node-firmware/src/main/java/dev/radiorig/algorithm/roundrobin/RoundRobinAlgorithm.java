package dev.radiorig.algorithm.roundrobin;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/** Registers {@code round-robin}. */
public final class RoundRobinAlgorithm implements Algorithm {
  /** The round in which all nodes stop when identifiers have this many bits. */
  public static long lastRound(int identifierBits) {
    return 2L << (2 * identifierBits);
  }

  @Override
  public String name() {
    return "round-robin";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    setup.label().requireLength(0, 30, "a unique identifier");
    return new RoundRobinNode(setup.label(), setup.own());
  }
}
