package dev.radiorig.gpio;

/** Finds the presses in a button's samples. A level counts once two samples in a row show it. */
final class Debouncer {
  private boolean lastSample;
  private boolean down;

  /** Takes the next sample, and is true once for each press. */
  boolean completesPress(boolean sampledDown) {
    boolean wasDown = down;
    if (sampledDown == lastSample) {
      down = sampledDown;
    }
    lastSample = sampledDown;
    return down && !wasDown;
  }
}
