package dev.radiorig.verdict;

import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.support.Text;

/** A verdict's reason, in one sentence. */
public final class Reason {
  private Reason() {}

  /**
   * The gravest finding: a breakdown, then a device's fault, then what the nodes came to.
   *
   * @param rounds the last round that was played
   */
  public static String of(Evidence evidence, Ending ending, long rounds, long roundLimit) {
    if (evidence.breakdown() != null) {
      return evidence.breakdown().problem();
    }
    return new Judge(evidence)
        .deviceFaults().stream()
            .findFirst()
            .orElseGet(() -> ofNodes(evidence, ending, rounds, roundLimit) + ofForgeries(evidence));
  }

  private static String ofNodes(Evidence evidence, Ending ending, long rounds, long roundLimit) {
    int lacking = evidence.lacking().size();
    String delivery =
        lacking == 0
            ? "every node holds every message"
            : Text.number(lacking)
                + " of "
                + Text.count(evidence.nodes().size(), "node")
                + (lacking == 1 ? " lacks" : " lack")
                + " messages";
    String unfinished =
        lacking == 0
            ? ", but " + Text.count(evidence.running().size(), "node") + " never stopped"
            : "";
    return delivery
        + switch (ending) {
          case SILENT ->
              unfinished
                  + "; after round "
                  + Text.number(rounds)
                  + " nobody will ever transmit again";
          case ROUND_LIMIT ->
              unfinished + "; the run passed its limit of " + Text.count(roundLimit, "round");
          default -> lacking == 0 ? " and has stopped" : ", and all have stopped";
        };
  }

  private static String ofForgeries(Evidence evidence) {
    long count = evidence.nodes().stream().filter(evidence::hasForgery).count();
    return count == 0 ? "" : "; " + Text.count(count, "node") + " got a text that no source sent";
  }
}
