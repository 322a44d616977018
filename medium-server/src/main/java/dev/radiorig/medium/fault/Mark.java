package dev.radiorig.medium.fault;

/**
 * A fault taking effect, or a reception that the radio itself lost.
 *
 * @param round 0 for a flipped bit
 * @param node the listener, or the node that crashed or was flipped
 * @param sender whose signal was affected, or -1
 * @param lost whether the listener would otherwise have heard that signal
 */
public record Mark(long round, String type, int node, int sender, boolean lost) {}
