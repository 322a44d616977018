package dev.radiorig.run;

import dev.radiorig.check.ModelRun;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.LabException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What chosen nodes are told and answer in an experiment, found by playing it again. */
public final class Recordings {
  private Recordings() {}

  /** By node. A {@code program} stands in for an algorithm that the rig does not have. */
  public static Map<Integer, List<Event.DeviceStep>> of(
      Experiment experiment,
      Collection<Integer> nodes,
      @Nullable String program,
      Feedback feedback) {
    if (experiment.algorithm().implementation() != null) {
      return new ModelRun(experiment, nodes).steps();
    }
    Map<Integer, List<Event.DeviceStep>> steps = new TreeMap<>();
    nodes.forEach(node -> steps.put(node, new ArrayList<>()));
    RunResult result =
        new Runner(experiment, RunSetup.onProgram(program), feedback)
            .run(
                event -> {
                  if (event instanceof Event.DeviceStep step && steps.containsKey(step.node())) {
                    steps.get(step.node()).add(step);
                  }
                });
    if (result.verdict() == Verdict.ERROR) {
      throw new LabException(result.reason());
    }
    return steps;
  }
}
