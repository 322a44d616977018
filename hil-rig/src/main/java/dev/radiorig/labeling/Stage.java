package dev.radiorig.labeling;

/** A named part of a run, for the report's timeline. It lasts until the next one begins. */
public record Stage(String name, long firstRound) {}
