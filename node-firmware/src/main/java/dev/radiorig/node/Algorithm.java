package dev.radiorig.node;

/**
 * A distributed algorithm, as a factory of node programs.
 *
 * <p>Implementations are found through {@link java.util.ServiceLoader}, the built-in ones included.
 */
public interface Algorithm {
  /** The name that {@code --algorithm} takes. */
  String name();

  /**
   * Raised whenever behaviour changes. The rig refuses a device whose version differs from its own.
   */
  default int version() {
    return 1;
  }

  /**
   * Whether its nodes want to be told of noise, through {@link NodeProgram#onNoise}. That takes a
   * run with {@code --collision-detection}.
   */
  default boolean detectsCollisions() {
    return false;
  }

  /**
   * Whether its nodes see the ids and bytes of source messages, through {@link NodeSetup#store},
   * and may send {@linkplain Message#raw raw bytes}. The rig cannot follow a message through those,
   * so it judges by the bytes that each node holds in the end.
   */
  default boolean readsMessages() {
    return false;
  }

  /**
   * Builds the program of one node.
   *
   * @throws IllegalArgumentException if the label does not have this algorithm's layout
   */
  NodeProgram create(NodeSetup setup);
}
