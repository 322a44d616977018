package dev.radiorig.topology.format;

import dev.radiorig.support.InputException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What settles how a file is read. Each is absent unless the user gave it.
 *
 * @param graph which of a file's graphs, from 1
 */
public record ReadOptions(
    @Nullable Format format,
    @Nullable Double range,
    @Nullable Integer graph,
    @Nullable Double minPdr,
    @Nullable OneWay oneWay,
    @Nullable Charset encoding,
    boolean largestComponent) {
  public static final ReadOptions NONE = new ReadOptions(null, null, null, null, null, null, false);

  /** What becomes of a link that a file gives in one direction only. */
  public enum OneWay {
    KEEP,
    DROP
  }

  public ReadOptions {
    if (range != null && !(range > 0 && Double.isFinite(range))) {
      throw new InputException("--range must be above 0, not " + range);
    }
    if (graph != null && graph < 1) {
      throw new InputException("--graph counts from 1");
    }
    if (minPdr != null && !(minPdr > 0 && minPdr <= 1)) {
      throw new InputException(
          "--min-pdr is a ratio above 0 and up to 1, such as 0.5, not " + minPdr);
    }
  }
}
