package dev.radiorig.network.builder;

import dev.radiorig.network.Point;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * Degrees become points on a sphere in space. No projection is involved, so the distance between
 * two nodes depends on no other node, and neither the poles nor the 180th meridian are special.
 */
final class Globe {
  private static final double RADIUS_METRES = 6_371_008.8;

  private Globe() {}

  /** In metres from the centre of the earth. */
  static Point at(double longitude, double latitude) {
    double east = Math.toRadians(longitude);
    double north = Math.toRadians(latitude);
    double fromAxis = RADIUS_METRES * StrictMath.cos(north);
    return new Point(
        fromAxis * StrictMath.cos(east),
        fromAxis * StrictMath.sin(east),
        RADIUS_METRES * StrictMath.sin(north));
  }

  static boolean holds(Point point) {
    return Math.abs(point.distanceTo(Point.of(0, 0)) - RADIUS_METRES) < 1e-6;
  }

  /** The straight distance between two points that are so far apart along the surface. */
  static double chord(double metres) {
    return 2 * RADIUS_METRES * StrictMath.sin(Math.min(Math.PI, metres / RADIUS_METRES) / 2);
  }

  /** Turns the globe so that, amid the points, x is east and y is north, as a drawing needs. */
  static UnaryOperator<Point> facing(List<Point> points) {
    double x = sum(points, Point::x);
    double y = sum(points, Point::y);
    double east = StrictMath.atan2(y, x);
    double north = StrictMath.atan2(sum(points, Point::z), StrictMath.hypot(x, y));
    return point -> {
      double outwards = point.x() * StrictMath.cos(east) + point.y() * StrictMath.sin(east);
      return new Point(
          point.y() * StrictMath.cos(east) - point.x() * StrictMath.sin(east),
          point.z() * StrictMath.cos(north) - outwards * StrictMath.sin(north),
          point.z() * StrictMath.sin(north) + outwards * StrictMath.cos(north) - RADIUS_METRES);
    };
  }

  /** Sorted, so that not even the rounding depends on the order of the nodes. */
  private static double sum(List<Point> points, ToDoubleFunction<Point> axis) {
    return points.stream().mapToDouble(axis).sorted().sum();
  }
}
