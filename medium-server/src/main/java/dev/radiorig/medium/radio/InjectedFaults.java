package dev.radiorig.medium.radio;

/** The faults that a scenario adds to a radio in the current round. */
public interface InjectedFaults {
  /**
   * Whether a signal reaches a listener at all. One that does not can neither be heard nor collide.
   */
  boolean carries(int sender, int listener);

  /** Whether a signal that the radio would deliver arrives unreadable. */
  boolean spoils(int sender, int listener);

  /** The chance that a packet is lost on a link. */
  double lossOf(int sender, int listener);
}
