package dev.radiorig.verdict;

import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;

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
    boolean enough = evidence.isEnoughDelivered();
    if (enough && !evidence.goal().needsStop()) {
      return ofDelivery(evidence)
          + (ending == Ending.DELIVERED || !evidence.goal().leavesOutCrashed()
              ? "; the run ended there, in round "
              : "; the run ended in round ")
          + Text.number(rounds);
    }
    boolean crashes = evidence.nodes().stream().anyMatch(node -> node.crashed() != null);
    String orCrashed = crashes ? " or crashed" : "";

    String unfinished =
        enough ? ", but " + Text.count(evidence.running().size(), "node") + " never stopped" : "";
    return ofDelivery(evidence)
        + switch (ending) {
          case SILENT ->
              unfinished
                  + "; after round "
                  + Text.number(rounds)
                  + " nobody will ever transmit again";
          case ROUND_LIMIT ->
              unfinished + "; the run passed its limit of " + Text.count(roundLimit, "round");
          case DELIVERED -> ", although the nodes reported enough in round " + Text.number(rounds);
          default ->
              evidence.lacking().isEmpty()
                  ? " and has stopped" + (evidence.goal().leavesOutCrashed() ? "" : orCrashed)
                  : ", and all have stopped" + orCrashed;
        };
  }

  private static String ofDelivery(Evidence evidence) {
    int lacking = evidence.lacking().size();
    if (lacking == 0) {
      return evidence.judged() < evidence.nodes().size()
          ? "every living node holds every living node's message"
          : "every node holds every message";
    }
    if (evidence.goal().needsAll()) {
      return Text.number(lacking)
          + " of "
          + Text.count(
              evidence.judged(),
              evidence.judged() < evidence.nodes().size() ? "living node" : "node")
          + (lacking == 1 ? " lacks" : " lack")
          + " messages";
    }
    return Units.percent(evidence.deliveredShare())
        + (evidence.judged() < evidence.nodes().size()
            ? " of the pairs of a living node and a living node's message"
            : " of the pairs of a node and a message")
        + " are delivered, where "
        + Units.percent(evidence.goal().minDelivery())
        + (evidence.isEnoughDelivered() ? " are enough" : " are needed");
  }

  private static String ofForgeries(Evidence evidence) {
    long count = evidence.nodes().stream().filter(evidence::hasForgery).count();
    return count == 0 ? "" : "; " + Text.count(count, "node") + " got a text that no source sent";
  }
}
