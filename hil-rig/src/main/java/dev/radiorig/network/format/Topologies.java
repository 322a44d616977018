package dev.radiorig.network.format;

import dev.radiorig.input.InputFile;
import dev.radiorig.input.Suggestions;
import dev.radiorig.network.Generator;
import dev.radiorig.network.Topology;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.io.File;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns a TOPOLOGY argument into a topology. */
public final class Topologies {
  private Topologies() {}

  /** Reads a file, or standard input for "-", or runs a generator. */
  public static Topology load(String argument, ReadOptions options, Consumer<String> notices) {
    Optional<Topology> generated =
        new File(argument).exists() ? Optional.empty() : Generator.generate(argument);
    if (generated.isPresent()
        && (options.range() != null
            || options.hasThreshold()
            || options.graph() != null
            || !options.columns().isEmpty()
            || options.jsonPath() != null
            || options.channel() != null)) {
      throw new InputException(
          argument
              + " is a generator, to which --range, --min-pdr, --min-rssi, --graph, --columns,"
              + " --json-path and --channel do not apply");
    }
    Topology topology = generated.orElseGet(() -> read(argument, options, notices));
    if (!options.largestComponent()) {
      return topology;
    }
    Topology largest = topology.largestComponent();
    if (largest.graph().size() < topology.graph().size()) {
      notices.accept(
          "kept the largest component: "
              + Text.number(largest.graph().size())
              + " of "
              + Text.count(topology.graph().size(), "node"));
    }
    return largest;
  }

  private static Topology read(String location, ReadOptions options, Consumer<String> notices) {
    if (location.matches("[A-Za-z]{2,}:[\\d,x.]*") && !new File(location).exists()) {
      throw new InputException(
          Suggestions.unknown(
              "generator", location.substring(0, location.indexOf(':')), Generator.names()));
    }
    InputFile file = InputFile.open(location, options.encoding(), notices);
    TopologyBuilder builder = new TopologyBuilder(file, options);
    Format format = options.format() == null ? Format.recognise(file) : options.format();
    if (options.jsonPath() != null && format != Format.JSON && format != Format.YAML) {
      throw file.error(0, "--json-path does not apply: the file is read as " + format);
    }
    format.read(builder);
    return builder.build(format.toString(), notices);
  }
}
