package dev.radiorig.network.format;

import dev.radiorig.network.builder.BuildOptions;
import dev.radiorig.network.builder.ColumnChoice;
import dev.radiorig.network.builder.OneWay;
import dev.radiorig.support.InputException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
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
  private ColumnChoice columns = ColumnChoice.NONE;
  private @Nullable String jsonPath;
  private @Nullable Integer channel;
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
    columns = other.columns;
    jsonPath = other.jsonPath;
    channel = other.channel;
    largestComponent = other.largestComponent;
    usesRadioOfFile = other.usesRadioOfFile;
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions(this);
    change.accept(copy);
    return copy;
  }

  public ReadOptions withFormat(@Nullable Format format) {
    return with(copy -> copy.format = format);
  }

  public ReadOptions withRange(@Nullable Double range) {
    if (range != null && !(range > 0 && Double.isFinite(range))) {
      throw new InputException("--range must be above 0, not " + range);
    }
    return with(copy -> copy.range = range);
  }

  public ReadOptions withGraph(@Nullable Integer graph) {
    if (graph != null && graph < 1) {
      throw new InputException("--graph counts from 1");
    }
    return with(copy -> copy.graph = graph);
  }

  public ReadOptions withMinPdr(@Nullable Double minPdr) {
    if (minPdr != null && !(minPdr > 0 && minPdr <= 1)) {
      throw new InputException(
          "--min-pdr is a ratio above 0 and up to 1, such as 0.5, not " + minPdr);
    }
    return with(copy -> copy.minPdr = minPdr);
  }

  public ReadOptions withMinRssiDbm(@Nullable Double minRssiDbm) {
    if (minRssiDbm != null && !(minRssiDbm < 0 && Double.isFinite(minRssiDbm))) {
      throw new InputException(
          "--min-rssi is a signal strength in dBm below 0, such as -90, not " + minRssiDbm);
    }
    return with(copy -> copy.minRssiDbm = minRssiDbm);
  }

  public ReadOptions withOneWay(@Nullable OneWay oneWay) {
    return with(copy -> copy.oneWay = oneWay);
  }

  public ReadOptions withColumns(@Nullable String columns) {
    return with(
        copy -> copy.columns = columns == null ? ColumnChoice.NONE : ColumnChoice.parse(columns));
  }

  public ReadOptions withJsonPath(@Nullable String jsonPath) {
    return with(copy -> copy.jsonPath = jsonPath);
  }

  public ReadOptions withChannel(@Nullable Integer channel) {
    return with(copy -> copy.channel = channel);
  }

  public ReadOptions withEncoding(@Nullable Charset encoding) {
    return with(copy -> copy.encoding = encoding);
  }

  public ReadOptions withLargestComponent(boolean largestComponent) {
    return with(copy -> copy.largestComponent = largestComponent);
  }

  public ReadOptions withRadioOfFile(boolean usesRadioOfFile) {
    return with(copy -> copy.usesRadioOfFile = usesRadioOfFile);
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

  @Override
  public ColumnChoice columns() {
    return columns;
  }

  @Override
  public @Nullable String jsonPath() {
    return jsonPath;
  }

  @Override
  public @Nullable Integer channel() {
    return channel;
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
