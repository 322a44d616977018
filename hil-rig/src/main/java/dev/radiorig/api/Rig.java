package dev.radiorig.api;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.Goal;
import dev.radiorig.experiment.Source;
import dev.radiorig.input.InputFile;
import dev.radiorig.lab.LabAccess;
import dev.radiorig.lab.Placement;
import dev.radiorig.lab.broker.Credentials;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.network.Topology;
import dev.radiorig.network.format.ReadOptions;
import dev.radiorig.network.format.Topologies;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.network.radio.RadioSettings;
import dev.radiorig.output.folder.RunFolder;
import dev.radiorig.output.report.Summary;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Session;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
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
import java.util.function.Consumer;
import java.util.function.Supplier;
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
  private final List<Consumer<ExperimentBuilder>> settings = new ArrayList<>();
  // Suppliers, so that all bad input shows when the experiment is run.
  private final List<Supplier<Source>> sources = new ArrayList<>();
  private final Map<String, String> devices = new LinkedHashMap<>();
  private @Nullable Double range;
  private @Nullable Double minPdr;
  private @Nullable Double minRssi;
  private @Nullable String columns;
  private @Nullable String jsonPath;
  private @Nullable Integer channel;
  private @Nullable String radio;
  private @Nullable Double interferenceRange;
  private @Nullable Double capture;
  private @Nullable Double exponent;
  private boolean collisionDetection;
  private boolean constructiveInterference;
  private @Nullable String phy;
  private @Nullable Integer mtu;
  private boolean fragment;
  private @Nullable Integer messageBytes;
  private Goal.@Nullable Until until;
  private @Nullable Double minDelivery;
  private @Nullable Double loss;
  private long seed = Scenario.NONE.seed();
  private @Nullable String program;
  private Supplier<@Nullable BrokerAccess> broker = () -> null;
  private Duration timeout = LabAccess.DEFAULT_TIMEOUT;

  private Rig(String topology) {
    this.topology = topology;
  }

  /** A file or a generator. */
  public static Rig on(String topology) {
    return new Rig(topology);
  }

  /** The file holds positions, and nodes within this distance are neighbours. */
  public Rig range(double distance) {
    range = distance;
    return this;
  }

  /** A built-in algorithm, or one on the class path. */
  public Rig algorithm(String name) {
    return with(builder -> builder.algorithm(name));
  }

  public Rig option(String key, String value) {
    return with(builder -> builder.option(key, value));
  }

  public Rig coordinator(String node) {
    return with(builder -> builder.coordinator(node));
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
    loss = probability;
    return seed(seed);
  }

  /** The seed of all chance: of losses, of the radio and of a randomised algorithm. */
  public Rig seed(long number) {
    seed = number;
    return this;
  }

  /** The file holds delivery ratios, and a pair that reaches this one is a link. */
  public Rig minPdr(double ratio) {
    minPdr = ratio;
    return this;
  }

  /** The file holds signal strengths, and a pair that reaches this one is a link. */
  public Rig minRssi(double dbm) {
    minRssi = dbm;
    return this;
  }

  /** What the file's columns or keys hold, such as {@code source=2,target=3} or {@code lon,lat}. */
  public Rig columns(String roles) {
    columns = roles;
    return this;
  }

  /** Where in a JSON or YAML file the network is, such as {@code data.mesh}. */
  public Rig jsonPath(String path) {
    jsonPath = path;
    return this;
  }

  /** Uses only what was measured on this channel. */
  public Rig channel(int number) {
    channel = number;
    return this;
  }

  /** Links fail and weak pairs interfere as the topology's file says. */
  public Rig radioOfFile() {
    radio = RadioSettings.FILE;
    return this;
  }

  /** Nodes within this distance that are not linked disturb each other. */
  public Rig interferenceRange(double distance) {
    interferenceRange = distance;
    return this;
  }

  /** The strongest signal is heard if it exceeds all others together by so many decibels. */
  public Rig capture(double decibels) {
    capture = decibels;
    return this;
  }

  /**
   * The same, where strengths fall with distance to the power of minus {@code pathLossExponent}.
   */
  public Rig capture(double decibels, double pathLossExponent) {
    exponent = pathLossExponent;
    return capture(decibels);
  }

  /** Listeners are told of signals that they could not decode, if their algorithm asks for that. */
  public Rig collisionDetection() {
    collisionDetection = true;
    return this;
  }

  /** Equal messages that reach a listener in one round count as one signal. */
  public Rig constructiveInterference() {
    constructiveInterference = true;
    return this;
  }

  /** Limits packets, and counts time and energy, by a physical layer's name or file. */
  public Rig phy(String nameOrFile) {
    phy = nameOrFile;
    return this;
  }

  /** The most bytes in a packet. */
  public Rig mtu(int bytes) {
    mtu = bytes;
    return this;
  }

  /** Sends a message above the limit as several packets, instead of failing. */
  public Rig fragment() {
    fragment = true;
    return this;
  }

  /** Gives each source a text of this length, drawn from the {@link #seed}. */
  public Rig messageBytes(int bytes) {
    messageBytes = bytes;
    return this;
  }

  /** Ends and passes the run once enough is delivered, whether or not the nodes stop. */
  public Rig untilDelivered() {
    until = Goal.Until.DELIVERED;
    return this;
  }

  /** The share of the pairs of a node and a message that is enough. */
  public Rig minDelivery(double share) {
    minDelivery = share;
    return this;
  }

  /** Fails the run after this round. */
  public Rig maxRounds(long lastRound) {
    return with(builder -> builder.roundLimit(lastRound));
  }

  /** Borrows another algorithm's labeler. */
  public Rig scheme(String name) {
    return with(builder -> builder.scheme(name));
  }

  /** Numbers that every node gets beside its label. */
  public Rig advice(long... numbers) {
    List<Long> advice = Arrays.stream(numbers).boxed().toList();
    return with(builder -> builder.advice(advice));
  }

  /** Runs a node on a device: an id, {@code serial:PATH}, {@code exec:COMMAND} or {@code any}. */
  public Rig device(String node, String target) {
    devices.put(node, target);
    return this;
  }

  /** Runs each node that is not on a device as a process of this command. */
  public Rig program(String command) {
    program = command;
    return this;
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

  private Rig with(Consumer<ExperimentBuilder> setting) {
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
      Topology network =
          Topologies.load(
              topology,
              ReadOptions.NONE
                  .withRange(range)
                  .withMinPdr(minPdr)
                  .withMinRssiDbm(minRssi)
                  .withColumns(columns)
                  .withJsonPath(jsonPath)
                  .withChannel(channel),
              notice -> {});
      ExperimentBuilder builder =
          new ExperimentBuilder(network, new AlgorithmCatalog(List.of()), notice -> {});
      builder.radio(
          NetworkRadio.of(
              network,
              new RadioSettings(
                  radio,
                  interferenceRange,
                  null,
                  capture,
                  exponent,
                  collisionDetection,
                  constructiveInterference),
              notice -> {}));
      builder.packets(
          PacketSettings.of(
              phy, mtu, fragment, messageBytes, name -> InputFile.ours(Path.of(name))));
      builder.goal(Goal.of(until, minDelivery));
      if (program != null || !devices.isEmpty()) {
        builder.allowUnknownAlgorithm();
      }
      builder.scenario(
          new Scenario(seed, loss == null ? List.of() : List.of(new Fault.Loss(null, loss))));
      settings.forEach(setting -> setting.accept(builder));
      if (!sources.isEmpty()) {
        builder.sources(sources.stream().map(Supplier::get).toList());
      }
      Experiment experiment = builder.build();
      Placement placement =
          Placement.on(Placement.byNumber(network.graph(), devices, "device"), program);
      RunSetup setup = RunSetup.of(LabAccess.through(broker.get(), timeout), placement, true);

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
