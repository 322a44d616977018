package dev.radiorig.medium.rounds;

/** A node program threw an exception, here or on a device. */
public final class ProgramFailure extends RuntimeException {
  public ProgramFailure(String node, long round, String thrown) {
    super(
        "the algorithm threw at node "
            + node
            + (round == 0 ? " before round 1" : " in round " + round)
            + ": "
            + thrown);
  }
}
