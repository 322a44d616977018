package dev.radiorig.support;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;

/** Ids for runs and for other sessions with devices. */
public final class RunIds {
  private RunIds() {}

  /** The local time, for people, and enough chance that two rigs never agree. */
  public static String next() {
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault()).withNano(1);
    return now.toString().substring(0, 19).replace("-", "").replace(":", "").replace('T', '-')
        + "-"
        + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt()).substring(2);
  }
}
