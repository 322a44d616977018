package dev.radiorig.network;

/** A position, in the unit of {@code --range}: degrees have become metres. In a plane, z is 0. */
public record Point(double x, double y, double z) {
  private static final double METRES_PER_DEGREE = 111_195;

  public static Point of(double x, double y) {
    return new Point(x, y, 0);
  }

  /** Metres on a map that is true near one latitude. */
  public static Point onMap(double longitude, double latitude, double trueLatitude) {
    return of(
        longitude * METRES_PER_DEGREE * Math.cos(Math.toRadians(trueLatitude)),
        latitude * METRES_PER_DEGREE);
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
