package dev.radiorig.cli;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.LabelFile;
import dev.radiorig.experiment.Source;
import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.Topology;
import dev.radiorig.network.radio.NetworkRadio;
import dev.radiorig.support.Feedback;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.tools.inspect.Inspection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The algorithm, the sources, and what else shapes the labels. */
final class LabelingOptions {
  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description =
          "kb (default), kb-fast, tdma, piecemeal, decay, gossip, gossip-paper, tn, round-robin,"
              + " flood, or your own.")
  private @Nullable String algorithm;

  @Option(
      names = "--sources",
      paramLabel = "all|A,B,C",
      description = "The nodes that start with a message. Default: all.")
  private @Nullable String sources;

  @Option(
      names = "--source",
      paramLabel = "NODE",
      description = "One source, whatever its name holds. Repeatable.")
  private List<String> singleSources = new ArrayList<>();

  @Option(
      names = "--messages",
      paramLabel = "FILE",
      description = "The sources with their texts: a table of node and text.")
  private @Nullable String messages;

  @Option(
      names = "--coordinator",
      paramLabel = "NODE",
      description = "Default: the labeler's best choice.")
  private @Nullable String coordinator;

  @Option(
      names = "--delays",
      paramLabel = "exact|codebook",
      description = "For gossip-paper: the paper's primes (default), or small ones from a table.")
  private @Nullable String delays;

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "A setting for the labeling scheme, such as patience=20 for tdma. Repeatable.")
  private List<String> options = new ArrayList<>();

  @Mixin private BorrowOptions borrowed;

  @Mixin private RadioOptions radio;
  @Mixin private PacketOptions packets;
  @Mixin private PluginOptions plugins;

  /** Reads a topology for the radio that was asked for. */
  Topology load(String topology, FileOptions files, Feedback feedback) {
    return files.load(topology, radio.settings().followsFile(), feedback);
  }

  ExperimentBuilder builder(Topology topology, FileOptions files, Feedback feedback) {
    ExperimentBuilder builder =
        new ExperimentBuilder(topology, plugins.catalog(), feedback::notice);
    builder.radio(NetworkRadio.of(topology, radio.settings(), feedback::notice));
    Optional.ofNullable(algorithm).ifPresent(builder::algorithm);
    builder.packets(packets.settings(files, feedback));
    Optional.ofNullable(borrowed.scheme).ifPresent(builder::scheme);
    Optional.ofNullable(borrowed.advice).ifPresent(builder::advice);
    Optional.ofNullable(coordinator).ifPresent(builder::coordinator);
    sources(topology.graph(), files, feedback).ifPresent(builder::sources);
    options(feedback).forEach(builder::option);
    feedback.progress("labeling " + Text.count(topology.graph().size(), "node"));
    return builder;
  }

  /** The same, with the labels of a file if one is named. */
  ExperimentBuilder builder(
      Topology topology, @Nullable String labels, FileOptions files, Feedback feedback) {
    ExperimentBuilder builder = builder(topology, files, feedback);
    if (labels != null) {
      builder.labels(LabelFile.read(files.open(labels, feedback), topology.graph()), labels);
    }
    return builder;
  }

  Inspection inspect(Topology topology, FileOptions files, Feedback feedback) {
    if (borrowed.advice != null) {
      throw new InputException("inspect compares labelers, so it takes no --advice");
    }
    Graph graph = topology.graph();
    AlgorithmCatalog schemes = plugins.catalog();
    String only = borrowed.scheme == null ? algorithm : borrowed.scheme;
    return Inspection.of(
        topology,
        NetworkRadio.of(topology, radio.settings(), feedback::notice),
        packets.settings(files, feedback),
        sources(graph, files, feedback)
            .orElseGet(() -> graph.names().stream().map(Source::of).toList()),
        coordinator == null
            ? OptionalInt.empty()
            : OptionalInt.of(Suggestions.node(graph, coordinator, "--coordinator")),
        options(feedback),
        schemes,
        only == null ? schemes.all() : List.of(schemes.named(only)),
        feedback);
  }

  private Map<String, String> options(Feedback feedback) {
    Map<String, String> all = new LinkedHashMap<>();
    KeyValues.of(options)
        .forEach(
            (key, values) -> {
              all.put(key, values.get(values.size() - 1));
              if (Set.copyOf(values).size() > 1) {
                feedback.notice(
                    "--option "
                        + key
                        + " is given more than once, and the last counts; 'rig sweep' tries them"
                        + " all");
              }
            });
    Optional.ofNullable(delays).ifPresent(value -> all.put("delays", value));
    return all;
  }

  private Optional<List<Source>> sources(Graph graph, FileOptions files, Feedback feedback) {
    if (!singleSources.isEmpty()) {
      if (sources != null || messages != null) {
        throw new InputException("--source does not go with --sources or --messages");
      }
      return Optional.of(singleSources.stream().map(Source::of).toList());
    }
    if (messages != null) {
      if (sources != null) {
        throw new InputException(
            "--messages names the sources already, so it does not go with --sources");
      }
      return Optional.of(Source.read(files.open(messages, feedback), graph));
    }
    return Optional.ofNullable(sources)
        .map(
            list ->
                (list.equals("all") ? graph.names() : names(list, graph))
                    .stream().map(Source::of).toList());
  }

  /** Splits at commas, unless the whole text is a node's name. */
  static List<String> names(String list, Graph graph) {
    return graph.indexOf(list) >= 0
        ? List.of(list)
        : Arrays.stream(list.split(",", -1)).map(String::strip).toList();
  }
}
