package dev.radiorig.network.format;

import static dev.radiorig.options.RunOptions.CHANNEL;
import static dev.radiorig.options.RunOptions.COLUMNS;
import static dev.radiorig.options.RunOptions.ENCODING;
import static dev.radiorig.options.RunOptions.FORMAT;
import static dev.radiorig.options.RunOptions.GRAPH;
import static dev.radiorig.options.RunOptions.JSON_PATH;
import static dev.radiorig.options.RunOptions.LARGEST_COMPONENT;
import static dev.radiorig.options.RunOptions.LINK_TYPES;
import static dev.radiorig.options.RunOptions.MIN_PDR;
import static dev.radiorig.options.RunOptions.MIN_RSSI;
import static dev.radiorig.options.RunOptions.RADIO;
import static dev.radiorig.options.RunOptions.RANGE;

import dev.radiorig.input.InputFile;
import dev.radiorig.input.Suggestions;
import dev.radiorig.network.Generator;
import dev.radiorig.network.Topology;
import dev.radiorig.network.builder.ReadOptions;
import dev.radiorig.network.builder.TopologyBuilder;
import dev.radiorig.options.RunDescription;
import dev.radiorig.options.RunOption;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.support.Units;
import java.io.File;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns a TOPOLOGY argument into a topology. */
public final class Topologies {
  private static final List<RunOption<?>> ONLY_FOR_FILES =
      List.of(RANGE, MIN_PDR, MIN_RSSI, GRAPH, COLUMNS, JSON_PATH, CHANNEL, LINK_TYPES);

  /** On the measured radio a threshold only guides the labeler, so it can have a default. */
  private static final double PLANNED_PDR = 0.5;

  private Topologies() {}

  /** Reads a run's file, or standard input for "-", or runs its generator. */
  public static Topology load(RunDescription run, Consumer<String> notices) {
    String argument = run.topology();
    Optional<Topology> generated =
        new File(argument).exists() ? Optional.empty() : Generator.generate(argument);
    if (generated.isPresent() && ONLY_FOR_FILES.stream().anyMatch(run::has)) {
      throw new InputException(
          argument
              + " is a generator, to which "
              + ONLY_FOR_FILES.stream().filter(run::has).findFirst().orElseThrow()
              + " does not apply");
    }
    Topology topology = generated.orElseGet(() -> read(run, notices));
    if (!run.has(LARGEST_COMPONENT)) {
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

  /** Opens any file that a run names, in the run's encoding. */
  public static InputFile open(String location, RunDescription run, Consumer<String> notices) {
    return InputFile.open(
        location, run.find(ENCODING).map(Topologies::charset).orElse(null), notices);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding must name a code page, such as windows-1250, not '"
              + Text.excerpt(name, 40)
              + "'",
          e);
    }
  }

  private static Topology read(RunDescription run, Consumer<String> notices) {
    String location = run.topology();
    if (location.matches("[A-Za-z]{2,}:[\\d,x.]*") && !new File(location).exists()) {
      throw new InputException(
          Suggestions.unknown(
              "generator", location.substring(0, location.indexOf(':')), Generator.names()));
    }
    InputFile file = open(location, run, notices);
    boolean needsThreshold =
        run.require(RADIO).equals("measured")
            && !run.has(MIN_PDR)
            && !run.has(MIN_RSSI)
            && !run.has(RANGE);
    if (needsThreshold) {
      notices.accept(
          "the labeler plans on the links that deliver at least "
              + Units.percent(PLANNED_PDR)
              + "; --min-pdr P chooses others");
    }
    TopologyBuilder builder =
        new TopologyBuilder(
            file, new ReadOptions(needsThreshold ? run.with(MIN_PDR, PLANNED_PDR) : run));
    Format format = run.find(FORMAT).map(Format::named).orElseGet(() -> Format.recognise(file));
    if (run.has(JSON_PATH) && format != Format.JSON && format != Format.YAML) {
      throw file.error("--json-path does not apply: the file is read as " + format);
    }
    format.read(builder);
    return builder.build(format.toString(), notices);
  }
}
