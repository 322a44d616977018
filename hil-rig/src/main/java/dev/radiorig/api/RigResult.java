package dev.radiorig.api;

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

  /** Whether every node holds every message and has stopped, and every device kept to the model. */
  public boolean passed() {
    return result.verdict() == Verdict.PASS;
  }

  public int labelBits() {
    return result.subject().labelBits();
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

  /** Empty if the algorithm threw. */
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
