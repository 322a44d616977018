package dev.radiorig.medium.radio;

/** The rule by which listeners hear transmissions. */
public interface Radio {
  /** Tells the channel, for each listener that a transmission reaches, what comes of that. */
  void resolve(long round, IntList transmitters, Channel channel);
}
