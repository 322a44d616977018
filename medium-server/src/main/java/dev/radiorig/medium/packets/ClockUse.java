package dev.radiorig.medium.packets;

/**
 * What the nodes' own clocks would cost in a run.
 *
 * @param beyondGuardMicros by node, how much longer it listens than one guard in each round of
 *     listening
 * @param starter the node that acts first, and so starts the clock
 * @param needsLeadIn whether another node too acts before it has heard anything
 * @param longestSilence the most rounds after which a node relies on its clock, without having
 *     heard a frame
 * @param silentNode that node
 */
public record ClockUse(
    long[] beyondGuardMicros,
    int starter,
    boolean needsLeadIn,
    long longestSilence,
    int silentNode) {}
