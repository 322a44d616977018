package dev.radiorig.run.twin;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.medium.rounds.Medium;
import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.NodeProgram;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Reception;
import dev.radiorig.runtime.Steps;
import dev.radiorig.runtime.Watchdog;
import dev.radiorig.runtime.WrappedProgram;
import dev.radiorig.wire.Image;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Plays an experiment on virtual nodes, and writes down what some of them are told and answer. */
public final class ModelRun {
  /** Sending so many raw bytes is as much work as one more step, and counts as one. */
  private static final int BYTES_OF_A_STEP = 200;

  private final Map<Integer, List<Event.DeviceStep>> steps = new TreeMap<>();
  private final SourceTable table;
  private long stepsLeft;

  /** The experiment's algorithm must have an implementation. */
  public ModelRun(Experiment experiment, Collection<Integer> nodes) {
    this(experiment, experiment.images()::imageOf, nodes, Long.MAX_VALUE);
  }

  /** Flashes these images, and breaks off once all nodes together have made so many steps. */
  public ModelRun(
      Experiment experiment, IntFunction<Image> images, Collection<Integer> nodes, long mostSteps) {
    stepsLeft = mostSteps;
    nodes.forEach(node -> steps.put(node, new ArrayList<>()));
    Algorithm implementation = requireNonNull(experiment.algorithm().implementation());
    table = new SourceTable(experiment.images().sources());
    new Medium(
            experiment.graph(),
            table,
            experiment.mediumSettings(Duration.ZERO, false),
            node -> new RecordingProgram(node, images.apply(node).boot(implementation, table)),
            null,
            experiment.journals(table),
            event -> {})
        .run(Watchdog.over(implementation, LabAccess.DEFAULT_TIMEOUT));
  }

  /** By node. */
  public Map<Integer, List<Event.DeviceStep>> steps() {
    return steps;
  }

  private final class RecordingProgram extends WrappedProgram {
    private final int node;
    private long round;

    RecordingProgram(int node, NodeProgram program) {
      super(program);
      this.node = node;
    }

    @Override
    protected Action step(long elapsedRounds, Reception heard) {
      if (stepsLeft-- <= 0) {
        throw new IllegalStateException("the run has gone on for long enough");
      }
      round += elapsedRounds;
      Action action = Steps.apply(program, elapsedRounds, heard);
      stepsLeft -= Steps.sent(action).map(sent -> sent.dataLength() / BYTES_OF_A_STEP).orElse(0);
      List<Event.DeviceStep> own = steps.get(node);
      if (own != null) {
        own.add(
            Event.DeviceStep.of(
                node, round, heard, new RemoteNodes.Answer(action, held().size()), table));
      }
      return action;
    }
  }
}
