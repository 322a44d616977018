package dev.radiorig.wire;

/** Bytes that are not a message of this protocol. */
public final class WireException extends Exception {
  WireException(String message) {
    super(message);
  }
}
