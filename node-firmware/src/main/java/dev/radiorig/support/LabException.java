package dev.radiorig.support;

/**
 * The lab failed (broker, device, port or disk): exit status 3. The message names what and where.
 */
public final class LabException extends RuntimeException {
  public static final String INTERRUPTED = "interrupted";

  private boolean busy;

  public LabException(String message) {
    super(message);
  }

  /** Someone else has what is needed, so that waiting may help. */
  public static LabException busy(String message) {
    LabException failure = new LabException(message);
    failure.busy = true;
    return failure;
  }

  public boolean isBusy() {
    return busy;
  }

  public LabException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * Ends work that was interrupted, as by Ctrl-C. The thread's flag stays clear so that clean-up
   * can still block.
   */
  public static LabException interrupted() {
    return new LabException(INTERRUPTED);
  }

  public boolean isInterruption() {
    return INTERRUPTED.equals(getMessage());
  }
}
