package dev.radiorig.network;

/**
 * A position, in the unit of {@code --range}: degrees have become metres east, north and up. In a
 * plane, z is 0.
 */
public record Point(double x, double y, double z) {

  public static Point of(double x, double y) {
    return new Point(x, y, 0);
  }

  public boolean isKnown() {
    return !Double.isNaN(x) && !Double.isNaN(y) && !Double.isNaN(z);
  }

  public double distanceTo(Point other) {
    return Math.sqrt(squaredDistanceTo(other));
  }

  double squaredDistanceTo(Point other) {
    return (x - other.x) * (x - other.x)
        + (y - other.y) * (y - other.y)
        + (z - other.z) * (z - other.z);
  }
}
