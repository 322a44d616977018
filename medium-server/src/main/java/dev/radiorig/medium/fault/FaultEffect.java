package dev.radiorig.medium.fault;

import org.jspecify.annotations.Nullable;

/**
 * A fault taking effect, or a reception that the radio itself lost.
 *
 * @param round 0 for a flipped bit
 * @param node the listener, or the node that crashed or was flipped
 * @param sender whose signal was affected, or -1
 * @param lost whether the listener would otherwise have heard that signal
 * @param interferer one of the nodes that spoiled the signal, if the cause was interference
 */
public record FaultEffect(
    long round, String type, int node, int sender, boolean lost, @Nullable Integer interferer) {
  public FaultEffect(long round, String type, int node, int sender, boolean lost) {
    this(round, type, node, sender, lost, null);
  }
}
