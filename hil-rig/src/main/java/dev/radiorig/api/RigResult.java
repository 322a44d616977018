package dev.radiorig.api;

import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** What a run came to. The methods are named after the keys of result.json. */
public final class RigResult {
  private final RunResult result;
  private final List<String> summary;

  RigResult(RunResult result, List<String> summary) {
    this.result = result;
    this.summary = summary;
  }

  /** Whether the run reached its goal, and every device kept to the model. */
  public boolean passed() {
    return result.verdict() == Verdict.PASS;
  }

  public int labelBits() {
    return result.configuration().labelBits();
  }

  public long rounds() {
    return result.rounds();
  }

  /** Empty if some node never got everything. */
  public OptionalLong deliveredRound() {
    return result.execution().deliveredRound() == null
        ? OptionalLong.empty()
        : OptionalLong.of(result.execution().deliveredRound());
  }

  /**
   * The share of the pairs of a node and a message that were delivered; empty if the run broke off.
   */
  public Optional<Double> deliveredShare() {
    return Optional.ofNullable(result.execution().deliveredShare());
  }

  /** The size of the largest message; empty without a packet limit. */
  public Optional<Long> largestBytes() {
    return air().map(AirCosts::largestBytes);
  }

  /** How long the run would take on the air, by the model of its phy; empty without one. */
  public Optional<Long> totalMicros() {
    return air().map(AirCosts::totalMicros);
  }

  /**
   * The time on the air until every node held everything; empty without a phy, or if they never
   * did.
   */
  public Optional<Long> deliveredMicros() {
    return air().map(AirCosts::deliveredMicros);
  }

  /** What all radios together would spend, by the same model. */
  public Optional<Double> millijoules() {
    return air().map(AirCosts::millijoules);
  }

  private Optional<AirCosts> air() {
    return Optional.ofNullable(result.air());
  }

  /** Empty if the run broke off. */
  public Optional<String> digest() {
    return Optional.ofNullable(result.digest());
  }

  /** The names of the nodes that lack a message. */
  public List<String> lacking() {
    return result.nodes().stream()
        .filter(node -> node.missing() != null)
        .map(NodeResult::name)
        .toList();
  }

  /** What the command line would print; a good message for a failed assertion. */
  public String summary() {
    return String.join("\n", summary);
  }

  @Override
  public String toString() {
    return summary();
  }
}
