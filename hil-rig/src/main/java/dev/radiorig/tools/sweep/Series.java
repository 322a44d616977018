package dev.radiorig.tools.sweep;

import dev.radiorig.experiment.AlgorithmCatalog;
import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.ExperimentBuilder;
import dev.radiorig.experiment.Source;
import dev.radiorig.network.radio.PacketSettings;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runs of a sweep that differ only in loss and seed. Under gossip they share their labels. */
final class Series {
  final SweepNetwork network;
  final AlgorithmDefinition algorithm;
  final Map<String, String> options;
  final PacketSettings packets;
  final SweepSettings settings;
  final @Nullable String program;
  final int k;
  private final AlgorithmCatalog catalog;
  private SoftReference<@Nullable Experiment> gossip = new SoftReference<>(null);

  Series(
      SweepNetwork network,
      SweepAlgorithms algorithms,
      AlgorithmDefinition algorithm,
      Map<String, String> options,
      PacketSettings packets,
      SweepSettings settings,
      int k) {
    this.network = network;
    this.algorithm = algorithm;
    this.options = new TreeMap<>(options);
    this.packets = packets;
    this.settings = settings;
    this.k = k;
    catalog = algorithms.catalog();
    program = algorithms.programOf(algorithm);
  }

  boolean isGossip() {
    return k == network.size();
  }

  synchronized Experiment gossip() {
    Experiment known = gossip.get();
    if (known == null) {
      known = label(network.topology().graph().names());
      gossip = new SoftReference<>(known);
    }
    return known;
  }

  Experiment label(List<String> sources) {
    ExperimentBuilder builder = new ExperimentBuilder(network.topology(), catalog, notice -> {});
    builder.radio(network.radio());
    builder.packets(packets);
    builder.algorithm(algorithm.name());
    options.forEach(builder::option);
    settings.applyTo(builder, algorithm);
    builder.sources(sources.stream().map(Source::of).toList());
    return builder.allowUnknownAlgorithm().build();
  }

  /** The options of {@code rig run} for its packets, its goal and borrowed labels. */
  List<String> furtherOptions() {
    return Stream.concat(packets.options().stream(), settings.options(algorithm).stream()).toList();
  }
}
