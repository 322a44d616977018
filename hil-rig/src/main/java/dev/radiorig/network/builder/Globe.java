package dev.radiorig.network.builder;

import dev.radiorig.network.Point;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Degrees become points in space, on the WGS 84 ellipsoid. No projection is involved, so the
 * distance between two nodes depends on no other node, and neither the poles nor the 180th meridian
 * are special.
 */
final class Globe {
  private static final double EQUATOR_METRES = 6_378_137;

  /** The square of the ratio of the polar radius to the equator's. */
  private static final double SQUASH = StrictMath.pow(1 - 1 / 298.257_223_563, 2);

  private Globe() {}

  /** In metres from the centre of the earth. */
  static Point at(double longitude, double latitude) {
    double east = Math.toRadians(longitude);
    double north = Math.toRadians(latitude);
    double sine = StrictMath.sin(north);
    double radius = EQUATOR_METRES / Math.sqrt(1 - (1 - SQUASH) * sine * sine);
    double fromAxis = radius * StrictMath.cos(north);
    return new Point(
        fromAxis * StrictMath.cos(east), fromAxis * StrictMath.sin(east), radius * SQUASH * sine);
  }

  static boolean holds(Point point) {
    Point onSphere = new Point(point.x(), point.y(), point.z() / Math.sqrt(SQUASH));
    return Math.abs(onSphere.distanceTo(Point.of(0, 0)) - EQUATOR_METRES) < 1e-6;
  }

  /** The straight distance of points so far apart along the surface, to 2 cm at 100 km. */
  static double chord(double metres) {
    return 2 * EQUATOR_METRES * StrictMath.sin(Math.min(Math.PI, metres / EQUATOR_METRES) / 2);
  }

  /** Turns the globe so that, amid the points, x is east and y is north, as a drawing needs. */
  static UnaryOperator<Point> facing(List<Point> points) {
    double x = sum(points, Point::x);
    double y = sum(points, Point::y);
    double east = StrictMath.atan2(y, x);
    double north = StrictMath.atan2(sum(points, Point::z), SQUASH * StrictMath.hypot(x, y));
    Point middle = at(Math.toDegrees(east), Math.toDegrees(north));
    return place -> {
      Point point =
          new Point(place.x() - middle.x(), place.y() - middle.y(), place.z() - middle.z());
      double outwards = point.x() * StrictMath.cos(east) + point.y() * StrictMath.sin(east);
      return new Point(
          point.y() * StrictMath.cos(east) - point.x() * StrictMath.sin(east),
          point.z() * StrictMath.cos(north) - outwards * StrictMath.sin(north),
          point.z() * StrictMath.sin(north) + outwards * StrictMath.cos(north));
    };
  }

  /** Sorted, so that not even the rounding depends on the order of the nodes. */
  private static double sum(List<Point> points, ToDoubleFunction<Point> axis) {
    return points.stream().mapToDouble(axis).sorted().sum();
  }
}
