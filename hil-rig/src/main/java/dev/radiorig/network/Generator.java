package dev.radiorig.network;

import dev.radiorig.input.HeapEstimate;
import dev.radiorig.input.Limits;
import dev.radiorig.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The topologies that need no file, such as {@code grid:10x10}. Nodes are named 0, 1, …, and a seed
 * gives the same graph in every release.
 */
public enum Generator {
  PATH("path:N", "(\\d+)"),
  CYCLE("cycle:N", "(\\d+)"),
  STAR("star:N", "(\\d+)"),
  COMPLETE("complete:N", "(\\d+)"),
  GRID("grid:WxH", "(\\d+)[xX](\\d+)"),
  TN("tn:X", "(\\d+)"),
  TREE("tree:N[,SEED]", "(\\d+)(?:,(?<seed>-?\\d{1,18}))?"),
  DISK("disk:N,MEAN_DEGREE[,SEED]", "(\\d+),(\\d+(?:\\.\\d+)?)(?:,(?<seed>-?\\d{1,18}))?");

  private final String usage;
  private final String arguments;

  Generator(String usage, String arguments) {
    this.usage = usage;
    this.arguments = arguments;
  }

  public static List<String> names() {
    return Arrays.stream(values())
        .map(generator -> generator.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  /** The topology, if the text starts with a generator's name and a colon. */
  public static Optional<Topology> generate(String spec) {
    int index =
        names().indexOf(spec.substring(0, Math.max(0, spec.indexOf(':'))).toLowerCase(Locale.ROOT));
    return index < 0 ? Optional.empty() : Optional.of(values()[index].build(spec));
  }

  private Topology build(String spec) {
    Matcher given =
        Pattern.compile(arguments).matcher(spec.substring(spec.indexOf(':') + 1).replace(" ", ""));
    if (!given.matches()) {
      throw new InputException(spec + ": expected " + usage);
    }
    double first = Double.parseDouble(given.group(1));
    double second = this == GRID || this == DISK ? Double.parseDouble(given.group(2)) : 1;
    int least =
        switch (this) {
          case CYCLE -> 3;
          case TN -> 2;
          default -> 1;
        };
    if (first < least || second < 1) {
      throw new InputException(
          spec
              + ": in "
              + usage
              + " the size is at least "
              + least
              + (this == DISK ? ", and so is the degree" : ""));
    }
    double nodes =
        switch (this) {
          case GRID -> first * second;
          case TN -> first * (first + 1) / 2;
          default -> first;
        };
    double links =
        switch (this) {
          case COMPLETE -> nodes * (nodes - 1) / 2;
          case DISK -> nodes * Math.min(nodes, second) / 2;
          default -> nodes;
        };
    Limits.checkSize(spec, nodes, links);
    new HeapEstimate(spec).add(nodes * HeapEstimate.NODE_BYTES + links * HeapEstimate.LINK_BYTES);

    int n = (int) nodes;
    List<String> names = IntStream.range(0, n).mapToObj(Integer::toString).toList();
    long seed =
        (this == TREE || this == DISK) && given.group("seed") != null
            ? Long.parseLong(given.group("seed"))
            : 1;
    GraphFamilies families = new GraphFamilies(spec, names);
    return switch (this) {
      case PATH -> families.grid(n);
      case GRID -> families.grid((int) first);
      case CYCLE -> families.cycle();
      case STAR -> families.star();
      case COMPLETE -> families.complete();
      case TN -> families.tn((int) first);
      case TREE -> families.randomTree(new Random(seed));
      case DISK -> DiskGraph.generate(spec, names, second, seed);
    };
  }
}
