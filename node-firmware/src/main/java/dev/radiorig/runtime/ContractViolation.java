package dev.radiorig.runtime;

/** A node program did what none may. The message says what, of "it". */
public final class ContractViolation extends RuntimeException {
  ContractViolation(String message) {
    super(message, null, false, false);
  }
}
