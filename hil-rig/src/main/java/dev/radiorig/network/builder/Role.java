package dev.radiorig.network.builder;

import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** What {@code --columns} can say that a column or a key holds. */
public enum Role {
  SOURCE("source", "src|from"),
  TARGET("target", "dst|to"),
  PDR("pdr", "prr"),
  RSSI("meanrssi", "signal"),
  CHANNEL("channel", "ch"),
  ID("id", "name|node"),
  X("x", "easting"),
  Y("y", "northing"),
  Z("z", "height"),
  LON("longitude", "lng|long"),
  LAT("latitude", "lat");

  private final String title;
  private final String otherNames;

  Role(String title, String otherNames) {
    this.title = title;
    this.otherNames = otherNames;
  }

  static Role named(String name) {
    return Arrays.stream(values())
        .filter(role -> name.matches("(?i)" + role + "|" + role.title + "|" + role.otherNames))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--columns: unknown role '"
                        + Text.excerpt(name, 40)
                        + "'; the roles are "
                        + Arrays.stream(values())
                            .map(Role::toString)
                            .collect(Collectors.joining(", "))
                        + ", and _ skips a column"));
  }

  /** The title or key that the readers prefer to any other for this role. */
  public String title() {
    return title;
  }

  public boolean isCoordinate() {
    return compareTo(X) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
