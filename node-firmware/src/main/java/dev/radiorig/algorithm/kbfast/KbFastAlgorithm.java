package dev.radiorig.algorithm.kbfast;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;

/** Registers {@code kb-fast}. */
public final class KbFastAlgorithm implements Algorithm {
  @Override
  public String name() {
    return "kb-fast";
  }

  @Override
  public NodeProgram create(NodeSetup setup) {
    Label label = setup.label();
    if (label.equals(KbFastLabel.ALONE)) {
      return new KbFastNode(KbFastNode.Role.ALONE, KbFastNode.AT_THE_ROOT, setup.own());
    }
    return label.equals(KbFastLabel.COORDINATOR)
        ? new KbFastNode(KbFastNode.Role.COORDINATOR, KbFastNode.AT_THE_ROOT, setup.own())
        : new KbFastNode(KbFastNode.Role.MEMBER, KbFastLabel.decode(label), setup.own());
  }
}
