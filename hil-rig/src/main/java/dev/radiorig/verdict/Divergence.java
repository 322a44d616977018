package dev.radiorig.verdict;

/** The first thing that a device did differently from its twin, or that no node may do. */
public record Divergence(String device, String node, long round, String expected, String actual) {
  public String describe() {
    return "device " + device + " (node " + node + ") " + describe(round, expected, actual);
  }

  /** In words that follow the device's name. */
  public static String describe(long round, String expected, String actual) {
    return "departed from the model in round "
        + round
        + ": expected "
        + expected
        + ", but got "
        + actual;
  }
}
