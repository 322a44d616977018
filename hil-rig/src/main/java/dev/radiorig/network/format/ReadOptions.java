package dev.radiorig.network.format;

import dev.radiorig.network.builder.BuildOptions;
import dev.radiorig.network.builder.OneWay;
import dev.radiorig.support.InputException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What settles how a file is read. Immutable: start from {@link #NONE}, as in {@code
 * NONE.withRange(35.0)}. Null stands for an option that the user did not give.
 */
public final class ReadOptions implements BuildOptions {
  public static final ReadOptions NONE = new ReadOptions();

  private @Nullable Format format;
  private @Nullable Double range;
  private @Nullable Integer graph;
  private @Nullable Double minPdr;
  private @Nullable Double minRssiDbm;
  private @Nullable OneWay oneWay;
  private @Nullable Charset encoding;
  private boolean largestComponent;
  private boolean usesRadioOfFile;

  private ReadOptions() {}

  private ReadOptions(ReadOptions other) {
    format = other.format;
    range = other.range;
    graph = other.graph;
    minPdr = other.minPdr;
    minRssiDbm = other.minRssiDbm;
    oneWay = other.oneWay;
    encoding = other.encoding;
    largestComponent = other.largestComponent;
    usesRadioOfFile = other.usesRadioOfFile;
  }

  public ReadOptions withFormat(@Nullable Format format) {
    ReadOptions changed = new ReadOptions(this);
    changed.format = format;
    return changed;
  }

  public ReadOptions withRange(@Nullable Double range) {
    if (range != null && !(range > 0 && Double.isFinite(range))) {
      throw new InputException("--range must be above 0, not " + range);
    }
    ReadOptions changed = new ReadOptions(this);
    changed.range = range;
    return changed;
  }

  public ReadOptions withGraph(@Nullable Integer graph) {
    if (graph != null && graph < 1) {
      throw new InputException("--graph counts from 1");
    }
    ReadOptions changed = new ReadOptions(this);
    changed.graph = graph;
    return changed;
  }

  public ReadOptions withMinPdr(@Nullable Double minPdr) {
    if (minPdr != null && !(minPdr > 0 && minPdr <= 1)) {
      throw new InputException(
          "--min-pdr is a ratio above 0 and up to 1, such as 0.5, not " + minPdr);
    }
    ReadOptions changed = new ReadOptions(this);
    changed.minPdr = minPdr;
    return changed;
  }

  public ReadOptions withMinRssiDbm(@Nullable Double minRssiDbm) {
    if (minRssiDbm != null && !(minRssiDbm < 0 && Double.isFinite(minRssiDbm))) {
      throw new InputException(
          "--min-rssi is a signal strength in dBm below 0, such as -90, not " + minRssiDbm);
    }
    ReadOptions changed = new ReadOptions(this);
    changed.minRssiDbm = minRssiDbm;
    return changed;
  }

  public ReadOptions withOneWay(@Nullable OneWay oneWay) {
    ReadOptions changed = new ReadOptions(this);
    changed.oneWay = oneWay;
    return changed;
  }

  public ReadOptions withEncoding(@Nullable Charset encoding) {
    ReadOptions changed = new ReadOptions(this);
    changed.encoding = encoding;
    return changed;
  }

  public ReadOptions withLargestComponent(boolean largestComponent) {
    ReadOptions changed = new ReadOptions(this);
    changed.largestComponent = largestComponent;
    return changed;
  }

  public ReadOptions withRadioOfFile(boolean usesRadioOfFile) {
    ReadOptions changed = new ReadOptions(this);
    changed.usesRadioOfFile = usesRadioOfFile;
    return changed;
  }

  @Nullable Format format() {
    return format;
  }

  @Override
  public @Nullable Double range() {
    return range;
  }

  @Override
  public @Nullable Integer graph() {
    return graph;
  }

  @Override
  public @Nullable Double minPdr() {
    return minPdr;
  }

  @Override
  public @Nullable Double minRssiDbm() {
    return minRssiDbm;
  }

  @Override
  public @Nullable OneWay oneWay() {
    return oneWay;
  }

  @Nullable Charset encoding() {
    return encoding;
  }

  boolean largestComponent() {
    return largestComponent;
  }

  @Override
  public boolean usesRadioOfFile() {
    return usesRadioOfFile;
  }
}
