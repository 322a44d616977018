package dev.radiorig.wire;

import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.node.RandomisedAlgorithm;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.node.SplitMix64;
import dev.radiorig.runtime.GuardedProgram;
import dev.radiorig.runtime.Provenance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node is flashed with.
 *
 * @param seed only for a randomised algorithm
 */
public record Image(
    String algorithm,
    int version,
    String label,
    @Nullable SourceMessage source,
    List<Long> advice,
    @Nullable Long seed) {

  public Image(
      String algorithm,
      int version,
      String label,
      @Nullable SourceMessage source,
      List<Long> advice) {
    this(algorithm, version, label, source, advice, null);
  }

  /**
   * Builds the node's program. Devices, virtual nodes and twins all get theirs here.
   *
   * @throws IllegalArgumentException if the image does not suit the algorithm
   */
  public NodeProgram boot(Algorithm implementation, SourceTable table) {
    MessageSet own = own(table);
    NodeSetup setup =
        implementation.readsMessages()
            ? new NodeSetup(new Label(label), own, advice, table.storeOf(own))
            : new NodeSetup(new Label(label), own, advice);
    return GuardedProgram.isNeededFor(implementation)
        ? GuardedProgram.create(
            () -> create(implementation, setup),
            new Provenance(own, implementation.readsMessages()))
        : create(implementation, setup);
  }

  private NodeProgram create(Algorithm implementation, NodeSetup setup) {
    if (!(implementation instanceof RandomisedAlgorithm randomised)) {
      return implementation.create(setup);
    }
    if (seed == null) {
      throw new IllegalArgumentException(algorithm + " is randomised, and the image has no seed");
    }
    return randomised.create(setup, new SplitMix64(seed));
  }

  /** The node's own message, if it is a source. */
  public MessageSet own(SourceTable table) {
    return source == null ? MessageSet.empty() : table.pack(List.of(source));
  }

  public Image withSource(@Nullable SourceMessage message) {
    return new Image(algorithm, version, label, message, advice, seed);
  }

  public Image withLabel(String bits) {
    return new Image(algorithm, version, bits, source, advice, seed);
  }

  public Image withAdvice(List<Long> numbers) {
    return new Image(algorithm, version, label, source, numbers, seed);
  }
}
