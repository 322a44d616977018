package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.LABELS;
import static dev.radiorig.options.RunOptions.MESSAGES;
import static dev.radiorig.options.RunOptions.PHY;
import static dev.radiorig.options.RunOptions.PLUGIN;
import static dev.radiorig.options.RunOptions.RADIO;
import static dev.radiorig.options.RunOptions.SCENARIO;
import static dev.radiorig.options.RunOptions.SOURCE;
import static dev.radiorig.options.RunOptions.SOURCES;

import dev.radiorig.input.InputFile;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.network.format.Topologies;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.network.radio.PacketSettings;
import dev.radiorig.network.radio.Phys;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption.Topic;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The contents of the files that runs name: topologies, labels, messages, scenarios, phys and
 * plug-ins. Each is read once, however many runs name it. A caller that has a content already, as a
 * replay does, hands it in, and it then stands for whatever a run names.
 */
public final class RunInputs {
  private final Feedback feedback;
  private final Map<List<Object>, Object> read = new HashMap<>();
  private final Map<Class<?>, Object> handedIn = new HashMap<>();
  private @Nullable List<Source> sources;

  public RunInputs(Feedback feedback) {
    this.feedback = feedback;
  }

  public RunInputs with(Topology topology) {
    return handIn(topology);
  }

  public RunInputs with(NetworkRadio radio) {
    return handIn(radio);
  }

  public RunInputs with(LabelFile labels) {
    return handIn(labels);
  }

  public RunInputs with(Scenario scenario) {
    return handIn(scenario);
  }

  public RunInputs with(Phy phy) {
    return handIn(phy);
  }

  public RunInputs with(AlgorithmCatalog catalog) {
    return handIn(catalog);
  }

  public RunInputs withSources(List<Source> chosen) {
    sources = chosen;
    return this;
  }

  private RunInputs handIn(Object content) {
    handedIn.put(content.getClass(), content);
    return this;
  }

  public Topology topology(RunDescription run) {
    return once(
        Topology.class,
        List.of(run.topology(), run.only(Topic.FILES), run.require(RADIO)),
        () -> {
          feedback.progress("reading " + run.topology());
          return Topologies.load(run, feedback::notice);
        });
  }

  public NetworkRadio radio(RunDescription run) {
    return once(
        NetworkRadio.class,
        List.of(run.topology(), run.only(Topic.FILES, Topic.RADIO)),
        () -> NetworkRadio.of(topology(run), run, feedback::notice));
  }

  public AlgorithmCatalog catalog(RunDescription run) {
    return once(AlgorithmCatalog.class, run.all(PLUGIN), () -> AlgorithmCatalog.of(run));
  }

  public PacketSettings packets(RunDescription run) {
    return PacketSettings.of(
        run,
        run.find(PHY)
            .map(phy -> once(Phy.class, phy, () -> Phys.named(phy, file -> open(file, run))))
            .orElse(null));
  }

  public Optional<LabelFile> labels(RunDescription run) {
    return run.find(LABELS)
        .map(
            file ->
                once(
                    LabelFile.class,
                    file,
                    () -> LabelFile.read(open(file, run), topology(run).graph())));
  }

  /**
   * The faults of the run's scenario file and of its options, not yet checked against its links.
   */
  public Scenario scenario(RunDescription run) {
    Optional<String> file = run.find(SCENARIO);
    return Scenarios.of(
        run,
        once(
            Scenario.class,
            file,
            () -> file.map(name -> Scenarios.read(open(name, run))).orElse(Scenario.NONE)));
  }

  /** Empty if the run leaves the sources to its label file, or else to the default. */
  public Optional<List<Source>> sources(RunDescription run) {
    if (run.has(SOURCE) && (run.has(SOURCES) || run.has(MESSAGES))) {
      throw new InputException("--source does not go with --sources or --messages");
    }
    if (run.has(SOURCES) && run.has(MESSAGES)) {
      throw new InputException(
          "--messages names the sources already, so it does not go with --sources");
    }
    if (sources != null) {
      return Optional.of(sources);
    }
    Graph graph = topology(run).graph();
    if (run.has(MESSAGES)) {
      String file = run.require(MESSAGES);
      return Optional.of(
          List.of(
              once(
                  Source[].class,
                  file,
                  () -> Source.read(open(file, run), graph).toArray(Source[]::new))));
    }
    return run.find(SOURCE)
        .or(
            () ->
                run.find(SOURCES)
                    .map(list -> list.equals("all") ? graph.names() : Source.names(list, graph)))
        .map(names -> names.stream().map(Source::of).toList());
  }

  public InputFile open(String location, RunDescription run) {
    return Topologies.open(location, run, feedback::notice);
  }

  private synchronized <T> T once(Class<T> type, Object name, Supplier<T> reader) {
    List<Object> key = List.of(type, name);
    Object content = handedIn.getOrDefault(type, read.get(key));
    if (content == null) {
      content = reader.get();
      read.put(key, content);
    }
    return type.cast(content);
  }
}
