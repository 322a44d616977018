package dev.radiorig.support;

/** Bad input or usage: exit status 2. The message is one line that names the cause. */
public final class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
