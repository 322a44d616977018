package dev.radiorig.support;

/** What all three programs exit with. */
public final class ExitStatus {
  public static final int PASS = 0;
  public static final int FAIL = 1;
  public static final int BAD_INPUT = 2;
  public static final int LAB_FAILED = 3;
  public static final int INTERNAL_ERROR = 4;

  private ExitStatus() {}
}
