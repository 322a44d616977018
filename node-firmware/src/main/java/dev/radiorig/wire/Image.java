package dev.radiorig.wire;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.GuardedProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a node is flashed with. */
public record Image(
    String algorithm,
    int version,
    String label,
    @Nullable SourceMessage source,
    List<Long> advice) {
  /**
   * Builds the node's program. Devices, virtual nodes and twins all get theirs here.
   *
   * @throws IllegalArgumentException if the label does not suit the algorithm
   */
  public NodeProgram boot(Algorithm implementation, SourceTable table) {
    MessageSet own = own(table);
    NodeSetup setup = new NodeSetup(new Label(label), own, advice);
    return GuardedProgram.isNeededFor(implementation)
        ? GuardedProgram.create(() -> implementation.create(setup), own)
        : implementation.create(setup);
  }

  /** The node's own message, if it is a source. */
  public MessageSet own(SourceTable table) {
    return source == null ? MessageSet.empty() : table.pack(List.of(source));
  }

  public Image withSource(@Nullable SourceMessage message) {
    return new Image(algorithm, version, label, message, advice);
  }
}
