package dev.radiorig.labeling.scheme;

import dev.radiorig.labeling.Stage;

/** The stages that several algorithms have. */
final class Stages {
  private Stages() {}

  static Stage initialize() {
    return new Stage(
        "Initialize",
        1,
        "The coordinator's broadcast gives all nodes a common clock, and measures how long a"
            + " broadcast takes.");
  }

  static Stage inform(long firstRound) {
    return new Stage(
        "Inform",
        firstRound,
        "The coordinator broadcasts all messages, and all nodes stop together.");
  }

  static Stage spread(long firstRound) {
    return new Stage("Spread", firstRound, "The root sends all messages down the tree.");
  }
}
