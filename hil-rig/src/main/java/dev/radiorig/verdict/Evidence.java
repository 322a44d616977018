package dev.radiorig.verdict;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.Goal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a verdict rests on. A run's result holds it too, so a stored run can be judged again.
 *
 * @param breakdown absent if the run was played to an end, and every node said what it holds
 */
public record Evidence(
    @Nullable Breakdown breakdown,
    Goal goal,
    int sources,
    List<NodeResult> nodes,
    RunResult.DeviceChecks devices) {
  /**
   * Why a run broke off.
   *
   * @param ofTheLab whether that says nothing about the algorithm
   */
  public record Breakdown(boolean ofTheLab, String problem) {}

  public static Evidence of(RunResult result) {
    return new Evidence(
        result.digest() == null
            ? new Breakdown(result.verdict() == Verdict.ERROR, result.reason())
            : null,
        result.goal(),
        result.configuration().sources(),
        result.nodes(),
        result.checks());
  }

  List<NodeResult> lacking() {
    return nodes.stream().filter(node -> node.missing() != null).toList();
  }

  /** How many nodes the goal is about. */
  long judged() {
    return nodes.stream()
        .filter(node -> !goal.leavesOutCrashed() || node.crashed() == null)
        .count();
  }

  private long pairs() {
    List<NodeResult> leftOut =
        nodes.stream().filter(node -> goal.leavesOutCrashed() && node.crashed() != null).toList();
    return (long) (nodes.size() - leftOut.size())
        * (sources - leftOut.stream().filter(NodeResult::source).count());
  }

  private long deliveredPairs() {
    return pairs() - nodes.stream().mapToLong(node -> requireNonNullElse(node.missing(), 0)).sum();
  }

  /** Of the pairs of a node and a message. */
  public double deliveredShare() {
    return (double) deliveredPairs() / pairs();
  }

  boolean isEnoughDelivered() {
    return deliveredPairs() >= goal.enoughOf(pairs());
  }

  /** Whether a node holds a text that no source sent. */
  boolean hasForgery(NodeResult node) {
    return node.forged() != null || node.held() + requireNonNullElse(node.missing(), 0) > sources;
  }

  List<NodeResult> running() {
    return nodes.stream().filter(node -> node.stoppedRound() == null).toList();
  }
}
