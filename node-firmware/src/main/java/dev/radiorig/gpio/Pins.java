package dev.radiorig.gpio;

/** A board's digital lines. */
public interface Pins extends AutoCloseable {
  /** A machine that has none. */
  Pins NONE = (pin, high) -> {};

  void set(Pin pin, boolean high);

  default void onButton(Runnable listener) {}

  @Override
  default void close() {}
}
