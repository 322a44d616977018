package dev.radiorig.network.format.table;

import dev.radiorig.input.Row;
import dev.radiorig.network.builder.Measurement;
import dev.radiorig.network.builder.Role;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The columns of a table of links that hold delivery ratios, signal strengths and channels; -1 for
 * none.
 */
public record MeasuredColumns(int ratio, int strength, int channel) {
  private static final List<String> RATIO =
      List.of(
          "pdr",
          "prr",
          "deliveryratio",
          "packetdeliveryratio",
          "packetreceptionratio",
          "packetreceptionrate",
          "successratio",
          "successrate");
  private static final List<String> STRENGTH =
      List.of("meanrssi", "rssi", "rss", "signalstrength", "signal", "gain", "rxpower", "dbm");

  /** As in avg_rssi, or pdr_percent. */
  private static final String QUALIFIED =
      "(mean|avg|average|median|link)?(%s)(mean|avg|average|median|percent|pct|dbm|db|value)?";

  private static final Pattern QUALIFIED_RATIO =
      Pattern.compile(QUALIFIED.replace("%s", String.join("|", RATIO)));
  private static final Pattern QUALIFIED_STRENGTH =
      Pattern.compile(QUALIFIED.replace("%s", String.join("|", STRENGTH)));

  /** The columns that a header names. */
  public static MeasuredColumns of(Row header) {
    return new MeasuredColumns(
        find(header, RATIO, QUALIFIED_RATIO),
        find(header, STRENGTH, QUALIFIED_STRENGTH),
        header.column(List.of("channel", "channels", "chan", "ch")));
  }

  private static int find(Row header, List<String> names, Pattern qualified) {
    int plain = header.column(names);
    return plain >= 0
        ? plain
        : header.column(header.keys().stream().filter(qualified.asMatchPredicate()).toList());
  }

  public boolean isEmpty() {
    return ratio < 0 && strength < 0;
  }

  public Measurement in(Row row) {
    return new Measurement(row.cell(ratio), row.cell(strength), row.cell(channel));
  }

  String describe(LinkColumns ends) {
    return ChosenColumns.describe(
        List.of(Role.SOURCE, Role.TARGET, Role.PDR, Role.RSSI, Role.CHANNEL),
        ends.source(),
        ends.target(),
        ratio,
        strength,
        channel);
  }
}
