package dev.radiorig.network.builder;

/** What becomes of a link that a file gives in one direction only. */
public enum OneWay {
  KEEP,
  DROP
}
