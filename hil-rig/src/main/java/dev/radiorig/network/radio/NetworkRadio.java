package dev.radiorig.network.radio;

import static dev.radiorig.options.RunOptions.CAPTURE;
import static dev.radiorig.options.RunOptions.INTERFERENCE_MARGIN;
import static dev.radiorig.options.RunOptions.INTERFERENCE_RANGE;
import static dev.radiorig.options.RunOptions.PATH_LOSS_EXPONENT;
import static dev.radiorig.options.RunOptions.RADIO;

import dev.radiorig.air.AirRecord;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.radio.Signals;
import dev.radiorig.network.Topology;
import dev.radiorig.network.graph.Interference;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.InputException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The radio of one network.
 *
 * @param options the run's options on the radio
 * @param signals absent if they are the paper's
 * @param recorded present once a run has been on the air, for which the other two were only the
 *     plan
 */
public record NetworkRadio(
    RunDescription options, @Nullable Signals signals, @Nullable AirRecord recorded) {
  public static final NetworkRadio PAPER = new NetworkRadio(RunDescription.EMPTY, null);

  private static final double MEASURED_CAPTURE_DB = 3;

  public NetworkRadio(RunDescription options, @Nullable Signals signals) {
    this(options, signals, null);
  }

  /** Refuses options that make no sense for this network. */
  public static NetworkRadio of(Topology topology, RunDescription run, Consumer<String> notices) {
    if (run.has(PATH_LOSS_EXPONENT) && !run.has(CAPTURE)) {
      throw new InputException(
          "--path-loss-exponent gives the strengths that --capture compares, so it needs that too");
    }
    if (run.has(INTERFERENCE_MARGIN) && !run.has(RADIO)) {
      throw new InputException(
          "--interference-margin is about the strengths in a file, so it needs --radio file");
    }
    boolean ideal = !run.has(RADIO) && !run.has(INTERFERENCE_RANGE) && !run.has(CAPTURE);
    return new NetworkRadio(
        run.only(RunOption.Topic.RADIO),
        ideal ? null : new SignalSurvey(topology, run).signals(notices));
  }

  /** The margin by which a signal captures a listener; absent on a radio without capture. */
  public static @Nullable Double captureDb(RunDescription run, boolean hasStrengths) {
    return run.find(CAPTURE)
        .orElse(
            hasStrengths && SignalSurvey.isMeasured(run)
                ? Double.valueOf(MEASURED_CAPTURE_DB)
                : null);
  }

  public boolean isThePapers() {
    return !options.hasOptions();
  }

  /** Who can disturb whom, for a labeler that plans on a graph's links. */
  public Interference interference(Graph graph) {
    return signals != null && isMeasured() && signals.captureDb() != null
        ? CaptureRivals.of(graph, signals)
        : Interference.withinReach(graph, reach(graph));
  }

  /** Whether it can be worked out again for other links, from the nodes' positions alone. */
  public boolean followsLinks() {
    return !options.has(RADIO) && !options.has(CAPTURE);
  }

  /** Whether a listener can ever hear a sender, on a radio that is not the paper's. */
  public boolean delivers(int sender, int listener) {
    Signals all = signals;
    return all != null
        && IntStream.range(all.starts()[sender], all.starts()[sender + 1])
            .anyMatch(signal -> all.listeners()[signal] == listener && all.ratios()[signal] > 0);
  }

  /** Whether every measured direction delivers, and the links only guide the labeler. */
  public boolean isMeasured() {
    return SignalSurvey.isMeasured(options);
  }

  /** The graph's links, and one between any two nodes of which one interferes at the other. */
  public Graph reach(Graph graph) {
    if (signals == null) {
      return graph;
    }
    IntList ends = new IntList();
    for (int sender = 0; sender < graph.size(); sender++) {
      for (int signal = signals.starts()[sender]; signal < signals.starts()[sender + 1]; signal++) {
        ends.add(sender);
        ends.add(signals.listeners()[signal]);
      }
    }
    return Graph.of(graph.names(), ends.toArray());
  }
}
