package dev.radiorig.network.builder;

import org.jspecify.annotations.Nullable;

/** The user's choices about which nodes are linked. Each is absent unless it was given. */
public interface BuildOptions {
  @Nullable Double range();

  /** Which of a file's graphs, from 1. */
  @Nullable Integer graph();

  @Nullable Double minPdr();

  @Nullable Double minRssiDbm();

  @Nullable OneWay oneWay();

  /** Empty unless it was given. */
  ColumnChoice columns();

  @Nullable String jsonPath();

  @Nullable Integer channel();

  /**
   * Whether the run uses what the file says about its radio, so that no notice need say it is not.
   */
  boolean usesRadioOfFile();

  /** Whether measurements decide which pairs are links. */
  default boolean hasThreshold() {
    return minPdr() != null || minRssiDbm() != null;
  }
}
