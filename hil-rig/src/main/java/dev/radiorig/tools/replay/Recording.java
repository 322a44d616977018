package dev.radiorig.tools.replay;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.run.twin.ModelRun;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What chosen nodes are told and answer in an experiment, found by playing it again.
 *
 * @param experiment with what a program has announced of its algorithm
 * @param steps by node
 */
public record Recording(Experiment experiment, Map<Integer, List<Event.DeviceStep>> steps) {

  /** A {@code program} stands in for an algorithm that the rig does not have. */
  public static Recording of(
      Experiment experiment,
      Collection<Integer> nodes,
      @Nullable String program,
      Feedback feedback) {
    if (experiment.algorithm().implementation() != null) {
      return new Recording(experiment, new ModelRun(experiment, nodes).steps());
    }
    Map<Integer, List<Event.DeviceStep>> steps = new TreeMap<>();
    nodes.forEach(node -> steps.put(node, new ArrayList<>()));
    Runner runner = new Runner(experiment, RunSetup.onProgram(program), feedback);
    RunResult result =
        runner.run(
            event -> {
              if (event instanceof Event.DeviceStep step && steps.containsKey(step.node())) {
                steps.get(step.node()).add(step);
              }
            });
    if (result.verdict() == Verdict.ERROR) {
      throw new LabException(result.reason());
    }
    return new Recording(runner.experiment(), steps);
  }
}
