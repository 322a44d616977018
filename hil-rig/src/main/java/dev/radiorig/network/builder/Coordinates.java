package dev.radiorig.network.builder;

import dev.radiorig.input.Numbers;
import dev.radiorig.network.Point;
import dev.radiorig.support.Text;
import java.util.List;

/** What files call coordinates, and how their texts become a point. */
public final class Coordinates {
  public static final List<String> X =
      List.of(
          "x", "posx", "xpos", "positionx", "xposition", "xcoord", "xcoordinate", "xm", "easting");
  public static final List<String> Y =
      X.stream().map(name -> name.replace('x', 'y').replace("easting", "northing")).toList();
  public static final List<String> Z =
      X.stream().map(name -> name.replace('x', 'z').replace("easting", "height")).toList();
  public static final List<String> LONGITUDE = List.of("longitude", "lon", "lng", "long", "advlon");
  public static final List<String> LATITUDE = List.of("latitude", "lat", "advlat");

  private Coordinates() {}

  /**
   * A point from texts. It is unknown if x or y is blank, and an error if one is anything else but
   * a number.
   */
  public static Point point(
      TopologyBuilder builder, String x, String y, String z, boolean degrees) {
    Point point = new Point(coordinate(builder, x), coordinate(builder, y), coordinate(builder, z));
    if (degrees) {
      return builder.geographic(point.x(), point.y());
    }
    Point flat = Point.of(point.x(), point.y());
    builder.count(flat.isKnown() && !point.isKnown() ? 1 : 0, "node", "without z put at z = 0");
    return point.isKnown() ? point : flat;
  }

  private static double coordinate(TopologyBuilder builder, String text) {
    double value = builder.marks().parse(text.replace("°", ""));
    if (Double.isNaN(value) && !Numbers.isBlank(text)) {
      throw builder.error(
          "expected a number for a coordinate, found '"
              + Text.excerpt(text, 40)
              + "'; if the coordinates are elsewhere, --columns says where");
    }
    return value;
  }
}
