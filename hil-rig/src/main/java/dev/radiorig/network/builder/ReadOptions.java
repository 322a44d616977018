package dev.radiorig.network.builder;

import static dev.radiorig.options.RunOptions.CHANNEL;
import static dev.radiorig.options.RunOptions.COLUMNS;
import static dev.radiorig.options.RunOptions.GRAPH;
import static dev.radiorig.options.RunOptions.JSON_PATH;
import static dev.radiorig.options.RunOptions.LINK_TYPES;
import static dev.radiorig.options.RunOptions.MIN_PDR;
import static dev.radiorig.options.RunOptions.MIN_RSSI;
import static dev.radiorig.options.RunOptions.ONE_WAY;
import static dev.radiorig.options.RunOptions.RADIO;
import static dev.radiorig.options.RunOptions.RANGE;

import dev.radiorig.options.RunDescription;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The options of a run that settle how its topology is read. Each is null unless it was given. */
public final class ReadOptions {
  private final RunDescription run;
  private final ColumnChoice columns;

  public ReadOptions(RunDescription run) {
    this.run = run;
    columns = run.find(COLUMNS).map(ColumnChoice::parse).orElse(ColumnChoice.NONE);
  }

  public @Nullable Double range() {
    return run.get(RANGE);
  }

  /** Which of a file's graphs, from 1. */
  public @Nullable Integer graph() {
    return run.get(GRAPH);
  }

  public @Nullable Double minPdr() {
    return run.get(MIN_PDR);
  }

  public @Nullable Double minRssiDbm() {
    return run.get(MIN_RSSI);
  }

  public @Nullable OneWay oneWay() {
    return run.find(ONE_WAY).map(way -> OneWay.valueOf(way.toUpperCase(Locale.ROOT))).orElse(null);
  }

  /** Empty unless it was given. */
  public ColumnChoice columns() {
    return columns;
  }

  public @Nullable String jsonPath() {
    return run.get(JSON_PATH);
  }

  public @Nullable Integer channel() {
    return run.get(CHANNEL);
  }

  @Nullable String linkTypes() {
    return run.get(LINK_TYPES);
  }

  /** Whether the run uses what the file says about its radio, and not only its links. */
  public boolean usesRadioOfFile() {
    return run.has(RADIO);
  }

  /** Whether measurements decide which pairs are links. */
  public boolean hasThreshold() {
    return run.has(MIN_PDR) || run.has(MIN_RSSI);
  }
}
