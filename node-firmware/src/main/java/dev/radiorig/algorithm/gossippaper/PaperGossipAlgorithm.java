package dev.radiorig.algorithm.gossippaper;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/** Registers {@code gossip-paper}. Advice, if there is any, is a {@link Codebook}. */
public final class PaperGossipAlgorithm implements Algorithm {
  @Override
  public String name() {
    return "gossip-paper";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    Encodings encodings =
        setup.advice().isEmpty() ? new ExactEncodings() : Codebook.read(setup.advice());
    return new PaperGossipNode(PaperGossipLabel.decode(setup.label()), setup.own(), encodings);
  }
}
