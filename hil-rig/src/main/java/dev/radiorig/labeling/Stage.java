package dev.radiorig.labeling;

/**
 * A named part of a run, for the report. It lasts until the next one begins.
 *
 * @param purpose one sentence for a reader who does not know the algorithm
 */
public record Stage(String name, long firstRound, String purpose) {}
