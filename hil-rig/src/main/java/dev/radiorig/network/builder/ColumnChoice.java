package dev.radiorig.network.builder;

import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.util.EnumMap;
import java.util.Map;

/**
 * The value of {@code --columns}.
 *
 * @param places for each role a number from 1, a title or a key
 * @param isList whether the roles were given in the order of their columns, as in "id,lon,lat"
 */
public record ColumnChoice(Map<Role, String> places, boolean isList) {
  public static final ColumnChoice NONE = new ColumnChoice(Map.of(), false);

  public static ColumnChoice parse(String text) {
    Map<Role, String> places = new EnumMap<>(Role.class);
    boolean isList = !text.contains("=");
    String[] items = text.split(",", -1);
    for (int i = 0; i < items.length; i++) {
      String[] sides = items[i].strip().split("\\s*=\\s*", 2);
      if (isList && sides[0].matches("[-_]?|time")) {
        continue;
      }
      String place = isList ? Integer.toString(i + 1) : sides[sides.length - 1];
      if (place.matches("-?0*|-\\d+")) {
        throw new InputException(
            "--columns: " + sides[0] + " needs a title, a key or a number from 1");
      }
      if (places.containsValue(place) || places.put(Role.named(sides[0]), place) != null) {
        throw new InputException("--columns: '" + items[i] + "' repeats a role or a column");
      }
    }
    ColumnChoice choice = new ColumnChoice(places, isList);
    if (places.isEmpty()
        || choice.has(Role.SOURCE) != choice.has(Role.TARGET)
        || choice.has(Role.X) != choice.has(Role.Y)
        || choice.has(Role.LON) != choice.has(Role.LAT)
        || (choice.has(Role.LON) && choice.has(Role.X))) {
      throw new InputException(
          "--columns takes source with target, and either x with y or lon with lat, not '"
              + Text.excerpt(text, 60)
              + "'");
    }
    return choice;
  }

  public boolean isEmpty() {
    return places.isEmpty();
  }

  public boolean has(Role role) {
    return places.containsKey(role);
  }

  public boolean hasPosition() {
    return has(Role.X) || has(Role.LON);
  }

  /** From 0; -1 unless the role was given a number. */
  public int index(Role role) {
    String place = places.getOrDefault(role, "");
    return place.matches("\\d{1,6}") ? Integer.parseInt(place) - 1 : -1;
  }

  /** Whether it only says in which order the coordinates come, wherever they are: "lon,lat". */
  public boolean onlyOrdersCoordinates() {
    return isList
        && places.keySet().stream()
            .allMatch(role -> role.isCoordinate() && index(role) < places.size());
  }
}
