package dev.radiorig.output.report;

import static java.util.Objects.requireNonNull;

import dev.radiorig.experiment.Source;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of a run as the page shows them, in bounded memory: the first ones in full, and a
 * delivery curve over all. Thread-safe.
 */
public final class RunHistory implements Consumer<Event> {
  /** Some 1.5 million receptions. */
  private static final long MAX_NUMBERS = 3_000_000;

  private static final int NUMBERS_PER_ROUND = 60;
  private static final int MAX_CURVE_POINTS = 2_000;
  private static final int NODES_LISTED = 200;
  private static final int HUNGRIEST_LISTED = 10;
  private static final int LOGS_SHOWN = 100;
  private static final int LOG_LINES_SHOWN = 60;

  /**
   * The page's data from some round on.
   *
   * @param curve pairs of a round and the messages that all nodes together hold after it
   * @param cutAfter the last round that is shown in full, if later ones are left out
   * @param result absent while the run is going
   * @param failureNotes what the summary says of faults, losses and remedies
   * @param lacking how many nodes lack a message
   * @param hungriest the nodes that spent most energy
   * @param logs the last lines of each device's log
   */
  record Update(
      @Nullable PageSetup setup,
      List<Event.Round> rounds,
      List<long[]> curve,
      long round,
      @Nullable Long cutAfter,
      List<String> waitingFor,
      @Nullable RunResult result,
      List<String> failureNotes,
      long lacking,
      List<NodeResult> hungriest,
      Map<String, List<String>> logs) {}

  private PageSetup setup;
  private final int[] held;
  private final List<Event.Round> rounds = new ArrayList<>();
  private final List<long[]> curve = new ArrayList<>();
  private final Map<String, List<String>> logs = new TreeMap<>();
  private long numbers;
  private long totalHeld;
  private long round;
  private long curveStep = 1;
  private @Nullable Long cutAfter;
  private List<String> waitingFor = List.of();
  private @Nullable RunResult result;

  public RunHistory(PageSetup setup, Graph graph, List<Source> sources) {
    this.setup = setup;
    held = new int[graph.size()];
    sources.forEach(source -> held[graph.indexOf(source.node())] = 1);
    totalHeld = sources.size();
    curve.add(new long[] {0, totalHeld});
  }

  @Override
  public synchronized void accept(Event event) {
    if (event instanceof Event.Round played) {
      round = played.round();
      waitingFor = List.of();
      keep(played);
      plot(played);
    } else if (event instanceof Event.Progress progress) {
      round = progress.round();
      waitingFor = List.of();
    } else if (event instanceof Event.Waiting waiting) {
      waitingFor = waiting.devices();
    }
  }

  private void keep(Event.Round played) {
    numbers +=
        NUMBERS_PER_ROUND
            + 4L * played.transmitters().length
            + 2L * (played.listeners().length + played.learners().length)
            + played.collisions().length
            + 12L * (played.faults().size() + played.missedOrNone().size());
    if (numbers > MAX_NUMBERS && cutAfter == null) {
      cutAfter = played.round() - 1;
    }
    if (cutAfter == null && !setup.nodes().isEmpty()) {
      rounds.add(played);
    }
  }

  private void plot(Event.Round played) {
    if (played.learners().length == 0) {
      return;
    }
    for (int i = 0; i < played.learners().length; i++) {
      totalHeld += played.held()[i] - held[played.learners()[i]];
      held[played.learners()[i]] = played.held()[i];
    }
    addPoint(new long[] {played.round(), totalHeld});
    while (curve.size() > MAX_CURVE_POINTS) {
      List<long[]> dense = List.copyOf(curve);
      curve.clear();
      curveStep *= 2;
      dense.forEach(this::addPoint);
    }
  }

  /** Keeps the start, and the last point of each step. */
  private void addPoint(long[] point) {
    if (curve.size() > 1 && curve.get(curve.size() - 1)[0] / curveStep == point[0] / curveStep) {
      curve.remove(curve.size() - 1);
    }
    curve.add(point);
  }

  /** For texts that were drawn only once the devices had said that they read messages. */
  public synchronized void replaceSetup(PageSetup other) {
    setup = other;
  }

  /** Takes the result, and the lines of each device's log. */
  public synchronized void finish(RunResult ended, Map<String, List<String>> deviceLogs) {
    deviceLogs.entrySet().stream()
        .limit(LOGS_SHOWN)
        .forEach(
            log ->
                logs.put(
                    log.getKey(),
                    log.getValue().stream()
                        .skip(Math.max(0, log.getValue().size() - LOG_LINES_SHOWN))
                        .toList()));
    result = ended;
  }

  /** All that comes after the first {@code from} rounds; the setup too if that is the beginning. */
  synchronized Update update(int from) {
    List<NodeResult> lacking =
        result == null || result.digest() == null
            ? List.of()
            : result.nodes().stream().filter(node -> node.missing() != null).toList();
    RunResult shown =
        result == null || !setup.nodes().isEmpty()
            ? result
            : result.withNodes(lacking.subList(0, Math.min(lacking.size(), NODES_LISTED)));
    return new Update(
        from == 0 ? setup : null,
        List.copyOf(rounds.subList(Math.min(from, rounds.size()), rounds.size())),
        List.copyOf(curve),
        round,
        cutAfter,
        waitingFor,
        shown,
        result == null ? List.of() : FailureSummary.notesOn(result, setup.weaknesses()),
        lacking.size(),
        result == null ? List.of() : hungriestOf(result),
        new TreeMap<>(logs));
  }

  private static List<NodeResult> hungriestOf(RunResult result) {
    Comparator<NodeResult> byEnergy =
        Comparator.comparingDouble(node -> requireNonNull(node.millijoules()));
    List<NodeResult> most = new ArrayList<>();
    for (NodeResult node : result.nodes()) {
      if (node.millijoules() != null
          && (most.size() < HUNGRIEST_LISTED
              || byEnergy.compare(node, most.get(HUNGRIEST_LISTED - 1)) > 0)) {
        most.add(node);
        most.sort(byEnergy.reversed());
        most.subList(Math.min(most.size(), HUNGRIEST_LISTED), most.size()).clear();
      }
    }
    return most;
  }
}
