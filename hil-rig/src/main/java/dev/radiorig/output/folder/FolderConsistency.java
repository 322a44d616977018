package dev.radiorig.output.folder;

import dev.radiorig.experiment.Source;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.Divergence;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses a run folder whose files contradict each other, as after editing or mixing them. */
final class FolderConsistency {
  private FolderConsistency() {}

  static void require(RecordedRun run) {
    findContradiction(run)
        .ifPresent(
            problem -> {
              throw new InputException(
                  "the files of " + run.folder().path() + " contradict each other: " + problem);
            });
  }

  private static Optional<String> findContradiction(RecordedRun run) {
    Graph graph = run.graph();
    RunResult result = run.result();
    List<String> judged = result.nodes().stream().map(NodeResult::name).toList();
    // A run that was killed has judged no node.
    if ((result.judgement().complete() || !judged.isEmpty()) && !judged.equals(graph.names())) {
      return Optional.of(
          judged.size() == graph.size()
              ? "result.json and topology.json list different nodes"
              : "result.json has "
                  + Text.count(judged.size(), "node")
                  + ", and topology.json "
                  + Text.number(graph.size()));
    }
    List<String> sources = run.sources().stream().map(Source::node).toList();
    if (Set.copyOf(sources).size() != sources.size()
        || sources.size() != result.configuration().sources()) {
      return Optional.of(
          "result.json counts "
              + Text.count(result.configuration().sources(), "source")
              + ", and experiment.json does not list that many, once each");
    }
    if (run.labels().algorithm() != null
        && !run.labels().algorithm().equals(result.configuration().algorithm())) {
      return Optional.of("result.json and labels.json name different algorithms");
    }
    return stranger(graph, "experiment.json", sources.stream())
        .or(
            () ->
                stranger(
                    graph,
                    "experiment.json",
                    run.scenario().faults().stream().flatMap(fault -> fault.nodes().stream())))
        .or(
            () ->
                stranger(
                    graph,
                    "result.json",
                    result.checks().divergences().stream().map(Divergence::node)));
  }

  private static Optional<String> stranger(Graph graph, String file, Stream<String> names) {
    return names
        .filter(name -> graph.indexOf(name) < 0)
        .findFirst()
        .map(
            name ->
                file
                    + " names the node '"
                    + Text.excerpt(name, 80)
                    + "', which topology.json lacks");
  }
}
