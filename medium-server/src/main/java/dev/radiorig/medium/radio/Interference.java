package dev.radiorig.medium.radio;

/** What departs from the perfect radio in the current round. */
public interface Interference {
  /** Whether a signal crosses a link at all. One that does not can neither be heard nor collide. */
  boolean carries(int sender, int listener);

  /** Whether the only signal at a listener arrives unreadable. */
  boolean spoils(int sender, int listener);
}
