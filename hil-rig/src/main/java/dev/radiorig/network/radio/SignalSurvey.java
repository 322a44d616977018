package dev.radiorig.network.radio;

import static dev.radiorig.options.RunOptions.INTERFERENCE_MARGIN;
import static dev.radiorig.options.RunOptions.INTERFERENCE_RANGE;
import static dev.radiorig.options.RunOptions.PATH_LOSS_EXPONENT;
import static dev.radiorig.options.RunOptions.RADIO;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.radio.IntList;
import dev.radiorig.medium.radio.Signals;
import dev.radiorig.network.MeasuredPairs;
import dev.radiorig.network.Point;
import dev.radiorig.network.RadioFacts;
import dev.radiorig.network.RangeLinks;
import dev.radiorig.network.Topology;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out who reaches whom in a network, how reliably and how strongly. */
final class SignalSurvey {
  private static final double DEFAULT_MARGIN_DB = 10;
  private static final double DEFAULT_EXPONENT = 3;

  /** Two nodes in one place would be infinitely strong. */
  private static final double LEAST_DISTANCE = 1e-6;

  private final Topology topology;
  private final Graph graph;
  private final RunDescription run;
  private final boolean followsFile;
  private final RadioFacts facts;
  private final MeasuredPairs measured;
  private final RadioFacts.@Nullable UnitDisk disk;
  private final boolean strengthsAreMeasured;

  /** Whether pairs that are no links can deliver too. */
  private final boolean allDeliver;

  /** Whether the file has no pair in both directions, and so means both by each. */
  private final boolean listsPairsOnce;

  private final @Nullable Double captureDb;

  SignalSurvey(Topology topology, RunDescription run) {
    this.topology = topology;
    this.run = run;
    followsFile = run.has(RADIO);
    graph = topology.graph();
    facts = topology.radio();
    measured = facts.measured();
    disk = followsFile ? facts.unitDisk() : null;
    strengthsAreMeasured = measured.hasStrengths();
    allDeliver = isMeasured(run);
    listsPairsOnce =
        IntStream.range(0, allDeliver ? measured.size() : 0)
            .allMatch(pair -> measured.indexOf(measured.to(pair), measured.from(pair)) < 0);
    captureDb = NetworkRadio.captureDb(run, strengthsAreMeasured);
    if (allDeliver && !measured.hasRatios()) {
      throw new InputException(
          "--radio measured needs a table of delivery ratios, such as 'rig survey' writes, and "
              + topology.origin()
              + " has none");
    }
    if (followsFile && disk == null && !measured.hasRatios() && Double.isNaN(facts.minRssiDbm())) {
      throw new InputException(
          "--radio file: "
              + topology.origin()
              + " says nothing about its radio; that takes delivery ratios with --min-pdr, signal"
              + " strengths with --min-rssi, or a Cooja simulation");
    }
    if (run.has(INTERFERENCE_MARGIN) && Double.isNaN(facts.minRssiDbm())) {
      throw new InputException(
          "--interference-margin counts down from --min-rssi, which is not given");
    }
    if (run.has(PATH_LOSS_EXPONENT) && strengthsAreMeasured) {
      throw new InputException(
          "--path-loss-exponent does not apply, since "
              + topology.origin()
              + " has measured signal strengths");
    }
  }

  static boolean isMeasured(RunDescription run) {
    return run.require(RADIO).equals("measured");
  }

  Signals signals(Consumer<String> notices) {
    Graph inRange = withinInterferenceRange();
    Graph near = allDeliver && listsPairsOnce ? withMeasuredPairs(inRange) : inRange;
    IntList listeners = new IntList();
    int[] starts = new int[graph.size() + 1];
    int pair = 0;
    for (int sender = 0; sender < graph.size(); sender++) {
      for (int i = 0; i < near.degree(sender); i++) {
        listeners.add(near.neighbour(sender, i));
      }
      for (; followsFile && pair < measured.size() && measured.from(pair) == sender; pair++) {
        if (interferes(pair) && !near.areNeighbours(sender, measured.to(pair))) {
          listeners.add(measured.to(pair));
        }
      }
      starts[sender + 1] = listeners.size();
    }
    if (run.has(INTERFERENCE_RANGE) && inRange.edgeCount() == graph.edgeCount()) {
      notices.accept(
          "--interference-range changes nothing: all nodes that are so near each other are linked");
    }
    double[] ratios = new double[listeners.size()];
    double[] strengths = new double[captureDb != null ? listeners.size() : 0];
    for (int sender = 0; sender < graph.size(); sender++) {
      for (int signal = starts[sender]; signal < starts[sender + 1]; signal++) {
        int listener = listeners.get(signal);
        ratios[signal] =
            graph.areNeighbours(sender, listener)
                ? ratio(sender, listener)
                : unplannedRatio(sender, listener);
        if (strengths.length > 0) {
          strengths[signal] = strengthDbm(sender, listener);
        }
      }
    }
    return new Signals(
        starts,
        listeners.toArray(),
        ratios,
        strengths,
        disk == null ? 1 : disk.successRatioTx(),
        captureDb);
  }

  private Graph withMeasuredPairs(Graph links) {
    IntStream pairs =
        IntStream.range(0, measured.size())
            .filter(this::interferes)
            .flatMap(pair -> IntStream.of(measured.from(pair), measured.to(pair)));
    return Graph.of(graph.names(), IntStream.concat(Arrays.stream(links.ends()), pairs).toArray());
  }

  /** That of a signal between two nodes that are not linked. */
  private double unplannedRatio(int sender, int listener) {
    boolean wasMeasured = allDeliver && (listsPairsOnce || measured.indexOf(sender, listener) >= 0);
    double ratio = wasMeasured ? eitherWay(sender, listener, measured::deliveryRatio) : 0;
    return ratio > 0 ? ratio : Signals.INTERFERES;
  }

  /** The links, and the pairs within the interference range if there is one. */
  private Graph withinInterferenceRange() {
    Double range = run.get(INTERFERENCE_RANGE);
    double unreached = Double.POSITIVE_INFINITY;
    if (range == null && disk != null && disk.interferenceRange() > 0) {
      range = disk.interferenceRange();
      unreached = disk.outerRange();
    }
    if (range == null) {
      return graph;
    }
    List<Point> points =
        IntStream.range(0, graph.size())
            .mapToObj(node -> positionOf(node, "--interference-range"))
            .toList();
    int[] pairs = RangeLinks.find(topology.origin(), points, range, unreached);
    return Graph.of(
        graph.names(),
        IntStream.concat(Arrays.stream(graph.ends()), Arrays.stream(pairs)).toArray());
  }

  private boolean interferes(int pair) {
    if (allDeliver && measured.deliveryRatio(pair) > 0) {
      return true;
    }
    double weakest =
        facts.minRssiDbm() - requireNonNullElse(run.get(INTERFERENCE_MARGIN), DEFAULT_MARGIN_DB);
    return Double.isNaN(weakest)
        ? measured.deliveryRatio(pair) > 0
        : measured.strengthDbm(pair) >= weakest;
  }

  private double ratio(int sender, int listener) {
    if (disk != null) {
      double share =
          disk.hasConstantLoss()
              ? 1
              : distance(sender, listener, "--radio file") / disk.transmittingRange();
      return Math.max(0, 1 - share * share * (1 - disk.successRatioRx()));
    }
    double ratio = followsFile ? eitherWay(sender, listener, measured::deliveryRatio) : 1;
    return Double.isNaN(ratio) ? 1 : ratio;
  }

  private double strengthDbm(int sender, int listener) {
    if (!strengthsAreMeasured) {
      double distance =
          Math.max(
              LEAST_DISTANCE,
              distance(sender, listener, "--capture, without measured signal strengths,"));
      return -10
          * requireNonNullElse(run.get(PATH_LOSS_EXPONENT), DEFAULT_EXPONENT)
          * StrictMath.log10(distance);
    }
    double strength = eitherWay(sender, listener, measured::strengthDbm);
    if (Double.isNaN(strength)) {
      throw new InputException(
          "--capture needs the signal strength between "
              + graph.name(sender)
              + " and "
              + graph.name(listener)
              + ", which "
              + topology.origin()
              + " lacks");
    }
    return strength;
  }

  /** A file that lists a pair once means both directions. */
  private double eitherWay(int sender, int listener, IntToDoubleFunction value) {
    return IntStream.of(measured.indexOf(sender, listener), measured.indexOf(listener, sender))
        .filter(pair -> pair >= 0)
        .mapToDouble(value)
        .filter(found -> !Double.isNaN(found))
        .findFirst()
        .orElse(Double.NaN);
  }

  private double distance(int a, int b, String option) {
    return positionOf(a, option).distanceTo(positionOf(b, option));
  }

  private Point positionOf(int node, String option) {
    Point point = topology.positions()[node];
    if (point == null) {
      throw new InputException(
          option
              + " needs the position of every node, and "
              + topology.origin()
              + " has none for "
              + graph.name(node));
    }
    return point;
  }
}
