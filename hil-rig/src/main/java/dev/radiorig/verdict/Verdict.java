package dev.radiorig.verdict;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.radiorig.support.ExitStatus;
import java.util.List;
import java.util.Locale;

/** How a run ended, and the exit status for it. */
public enum Verdict {
  /** The run reached its goal, and every device kept to the model. */
  PASS(ExitStatus.PASS),
  /** The run was carried out, and that is not so. */
  FAIL(ExitStatus.FAIL),
  /** The lab failed, so the run says nothing about the algorithm. */
  ERROR(ExitStatus.LAB_FAILED);

  private final int exitStatus;

  Verdict(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  /** The worst that any check found. A pass needs at least one check that was made. */
  public static Verdict of(List<Check> checks) {
    if (Check.count(checks, Check.Outcome.ERROR) > 0) {
      return ERROR;
    }
    return Check.count(checks, Check.Outcome.FAILURE) == 0
            && Check.count(checks, Check.Outcome.PASS) > 0
        ? PASS
        : FAIL;
  }

  public int exitStatus() {
    return exitStatus;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
