package dev.radiorig.api;

import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.ALGORITHM;
import static dev.radiorig.options.RunOptions.AMONG;
import static dev.radiorig.options.RunOptions.ANY_LINKS;
import static dev.radiorig.options.RunOptions.BURST;
import static dev.radiorig.options.RunOptions.CAPTURE;
import static dev.radiorig.options.RunOptions.CHANNEL;
import static dev.radiorig.options.RunOptions.CLOCKS;
import static dev.radiorig.options.RunOptions.COLLISION_DETECTION;
import static dev.radiorig.options.RunOptions.COLUMNS;
import static dev.radiorig.options.RunOptions.CONSTRUCTIVE_INTERFERENCE;
import static dev.radiorig.options.RunOptions.COORDINATOR;
import static dev.radiorig.options.RunOptions.CRASH;
import static dev.radiorig.options.RunOptions.FRAGMENT;
import static dev.radiorig.options.RunOptions.GUARD;
import static dev.radiorig.options.RunOptions.INTERFERENCE_RANGE;
import static dev.radiorig.options.RunOptions.JSON_PATH;
import static dev.radiorig.options.RunOptions.LABELS;
import static dev.radiorig.options.RunOptions.LINK_TYPES;
import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.MESSAGE_BYTES;
import static dev.radiorig.options.RunOptions.MIN_DELIVERY;
import static dev.radiorig.options.RunOptions.MIN_PDR;
import static dev.radiorig.options.RunOptions.MIN_RSSI;
import static dev.radiorig.options.RunOptions.MOVE;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.OPTION;
import static dev.radiorig.options.RunOptions.PATH_LOSS_EXPONENT;
import static dev.radiorig.options.RunOptions.PHY;
import static dev.radiorig.options.RunOptions.PROGRAM;
import static dev.radiorig.options.RunOptions.RADIO;
import static dev.radiorig.options.RunOptions.RANGE;
import static dev.radiorig.options.RunOptions.SCHEME;
import static dev.radiorig.options.RunOptions.SEED;
import static dev.radiorig.options.RunOptions.THINK;
import static dev.radiorig.options.RunOptions.UNTIL;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.experiment.Source;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.options.RunOptions;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.output.report.Summary;
import dev.radiorig.run.AirTuning;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Session;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Units;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import dev.radiorig.wire.BrokerAccess;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An experiment to be run. The settings are those of {@code rig run}, with the same defaults.
 *
 * <pre>{@code
 * RigResult result = Rig.on("grid:4x4").sources("0", "15").run(folder);
 * assertTrue(result.passed(), result.summary());
 * }</pre>
 */
public final class Rig {
  private final String topology;

  // Functions and suppliers, so that all bad input shows when the experiment is run.
  private final List<UnaryOperator<RunDescription>> settings = new ArrayList<>();
  private final List<Supplier<Source>> sources = new ArrayList<>();
  private final Map<String, String> devices = new LinkedHashMap<>();
  private Supplier<@Nullable BrokerAccess> broker = () -> null;
  private Duration timeout = LabAccess.DEFAULT_TIMEOUT;
  private @Nullable AirTuning air;

  private Rig(String topology) {
    this.topology = topology;
  }

  /** A file or a generator. */
  public static Rig on(String topology) {
    return new Rig(topology);
  }

  /** The file holds positions, and nodes within this distance are neighbours. */
  public Rig range(double distance) {
    return set(RANGE, distance);
  }

  /** A built-in algorithm, or one on the class path. */
  public Rig algorithm(String name) {
    return set(ALGORITHM, name);
  }

  public Rig option(String key, String value) {
    return change(run -> run.plus(OPTION, key + "=" + value));
  }

  public Rig coordinator(String node) {
    return set(COORDINATOR, node);
  }

  public Rig sources(String... nodes) {
    Arrays.stream(nodes).forEach(node -> sources.add(() -> Source.of(node)));
    return this;
  }

  /** Makes a node a source with this text. */
  public Rig message(String node, String text) {
    sources.add(() -> new Source(node, text));
    return this;
  }

  /** Loses each reception with a probability, and sets the {@link #seed}. */
  public Rig loss(double probability, long seed) {
    return set(LOSS, List.of(Units.decimal(probability))).seed(seed);
  }

  /** Lets the {@link #loss} take whole spells of so many rounds from a link. */
  public Rig burst(long rounds) {
    return set(BURST, rounds);
  }

  /**
   * Once the network is labeled, adds a normal error of this standard deviation to each coordinate.
   */
  public Rig move(double metres) {
    return set(MOVE, metres);
  }

  /** Uses the labels of a file that {@code rig label} wrote. */
  public Rig labels(Path file) {
    return set(LABELS, file.toString());
  }

  /** Takes {@link #labels} that were made for the same nodes with other links. */
  public Rig anyLinks() {
    return set(ANY_LINKS, true);
  }

  /** Leaves crashed nodes and their messages out of the goal. */
  public Rig amongLiving() {
    return set(AMONG, "living");
  }

  /** Takes a node off the air from a round on. */
  public Rig crash(String node, long round) {
    return change(run -> run.plus(CRASH, node + "@" + round));
  }

  /** The seed of all chance: of losses, of the radio and of a randomised algorithm. */
  public Rig seed(long number) {
    return set(SEED, number);
  }

  /** The file holds delivery ratios, and a pair that reaches this one is a link. */
  public Rig minPdr(double ratio) {
    return set(MIN_PDR, ratio);
  }

  /** The file holds signal strengths, and a pair that reaches this one is a link. */
  public Rig minRssi(double dbm) {
    return set(MIN_RSSI, dbm);
  }

  /** What the file's columns or keys hold, such as {@code source=2,target=3} or {@code lon,lat}. */
  public Rig columns(String roles) {
    return set(COLUMNS, roles);
  }

  /** Where in a JSON or YAML file the network is, such as {@code data.mesh}. */
  public Rig jsonPath(String path) {
    return set(JSON_PATH, path);
  }

  /** The types of link that count, such as {@code wifi} and {@code other} in a mesh map. */
  public Rig linkTypes(String... types) {
    return set(LINK_TYPES, String.join(",", types));
  }

  /** Uses only what was measured on this channel. */
  public Rig channel(int number) {
    return set(CHANNEL, number);
  }

  /** Links fail and weak pairs interfere as the topology's file says. */
  public Rig radioOfFile() {
    return set(RADIO, "file");
  }

  /** Every direction that the topology's file has measured delivers, with its own ratio. */
  public Rig measuredRadio() {
    return set(RADIO, "measured");
  }

  /** Nodes within this distance that are not linked disturb each other. */
  public Rig interferenceRange(double distance) {
    return set(INTERFERENCE_RANGE, distance);
  }

  /** The strongest signal is heard if it exceeds all others together by so many decibels. */
  public Rig capture(double decibels) {
    return set(CAPTURE, decibels);
  }

  /** Capture, where strengths fall with distance to the power of minus {@code pathLossExponent}. */
  public Rig capture(double decibels, double pathLossExponent) {
    return set(PATH_LOSS_EXPONENT, pathLossExponent).capture(decibels);
  }

  /** Listeners are told of signals that they could not decode, if their algorithm asks for that. */
  public Rig collisionDetection() {
    return set(COLLISION_DETECTION, true);
  }

  /** Equal messages that reach a listener in one round count as one signal. */
  public Rig constructiveInterference() {
    return set(CONSTRUCTIVE_INTERFERENCE, true);
  }

  /** Limits packets, and counts time and energy, by a physical layer's name or file. */
  public Rig phy(String nameOrFile) {
    return set(PHY, nameOrFile);
  }

  /** The most bytes in a packet. */
  public Rig mtu(int bytes) {
    return set(MTU, bytes);
  }

  /** Sends a message above the limit as several packets, instead of failing. */
  public Rig fragment() {
    return set(FRAGMENT, true);
  }

  /** Gives each source a text of this length, drawn from the {@link #seed}. */
  public Rig messageBytes(int bytes) {
    return set(MESSAGE_BYTES, bytes);
  }

  /** Ends and passes the run once enough is delivered, whether or not the nodes stop. */
  public Rig untilDelivered() {
    return set(UNTIL, "delivered");
  }

  /** The share of the pairs of a node and a message that is enough. */
  public Rig minDelivery(double share) {
    return set(MIN_DELIVERY, share);
  }

  /** Fails the run after this round. */
  public Rig maxRounds(long lastRound) {
    return set(MAX_ROUNDS, lastRound);
  }

  /** Borrows another algorithm's labeler. */
  public Rig scheme(String name) {
    return set(SCHEME, name);
  }

  /** Numbers that every node gets beside its label. */
  public Rig advice(long... numbers) {
    return set(ADVICE, Arrays.stream(numbers).boxed().toList());
  }

  /** Counts what it costs that nodes keep their own time. It needs a {@link #phy}. */
  public Rig clocks() {
    return set(CLOCKS, true);
  }

  /** With {@link #clocks}, and with a slot's guard and its time to think. */
  public Rig clocks(Duration guard, Duration think) {
    return set(GUARD, guard).set(THINK, think).clocks();
  }

  /** Lets every node use the radio and the clock of its {@link #device}. */
  public Rig air() {
    air = new AirTuning(null, null);
    return clocks();
  }

  /** On the {@link #air}, on a channel and with a power in dBm. */
  public Rig air(int channel, int powerDbm) {
    air = new AirTuning(channel, powerDbm);
    return clocks();
  }

  /** Runs a node on a device: an id, {@code serial:PATH}, {@code exec:COMMAND} or {@code any}. */
  public Rig device(String node, String target) {
    devices.put(node, target);
    return this;
  }

  /** Runs each node that is not on a device as a process of this command. */
  public Rig program(String command) {
    return set(PROGRAM, command);
  }

  /** A broker that needs no credentials. */
  public Rig broker(String uri) {
    broker = () -> BrokerAccess.anonymous(uri);
    return this;
  }

  /** A broker with the folder that {@code rig credentials} made for it. */
  public Rig broker(String uri, Path credentials) {
    broker = () -> new Credentials(credentials).access(uri, "rig");
    return this;
  }

  public Rig timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  /**
   * Sets any option of {@code rig run} that a sweep's plan can have, by its key there: {@code
   * with("crash", "3@10", "4@12")}, or for a flag {@code with("fragment", "true")}.
   */
  public Rig with(String key, String... values) {
    List<String> texts = List.of(values);
    return change(run -> run.withTyped(RunOptions.withKey(key), texts));
  }

  private <T> Rig set(RunOption<T> option, T value) {
    return change(run -> run.with(option, value));
  }

  private Rig change(UnaryOperator<RunDescription> setting) {
    settings.add(setting);
    return this;
  }

  /**
   * Runs the experiment, and leaves a run folder.
   *
   * @param folder new or empty
   * @throws IllegalArgumentException for bad input
   * @throws IllegalStateException if the lab failed, so that the run says nothing about the
   *     algorithm
   */
  public RigResult run(Path folder) {
    try {
      RunDescription run = RunDescription.on(topology);
      for (UnaryOperator<RunDescription> setting : settings) {
        run = setting.apply(run);
      }
      RunInputs inputs = new RunInputs(Feedback.SILENT);
      if (!sources.isEmpty()) {
        inputs.withSources(sources.stream().map(Supplier::get).toList());
      }
      Placement placement =
          Placement.on(
              Placement.byNumber(inputs.topology(run).graph(), devices, "device"),
              run.get(PROGRAM));
      Experiment experiment =
          new ExperimentBuilder(run, inputs, Feedback.SILENT)
              .allowUnknownAlgorithm(placement.usesDevices())
              .build();
      RunSetup setup =
          RunSetup.of(LabAccess.through(broker.get(), timeout), placement, true).onTheAir(air);

      RunResult result =
          new Session(experiment, setup, new RunFolder(folder), Feedback.SILENT).run();
      if (result.verdict() == Verdict.ERROR) {
        throw new LabException(result.reason());
      }
      return new RigResult(result, Summary.of(result, experiment));
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    } catch (LabException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
