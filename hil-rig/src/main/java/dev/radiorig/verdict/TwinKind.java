package dev.radiorig.verdict;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a device was compared with. */
public enum TwinKind {
  /** The rig's own implementation of the algorithm. */
  MODEL,
  /** A process of {@code --program}. */
  PROGRAM,
  /**
   * On the air, a twin that could not be given all that the board heard, and so checked only the
   * rounds before.
   */
  PARTED,
  NONE;

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
