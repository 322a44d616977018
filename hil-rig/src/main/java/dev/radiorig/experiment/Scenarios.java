package dev.radiorig.experiment;

import static dev.radiorig.options.RunOptions.BURST;
import static dev.radiorig.options.RunOptions.CRASH;
import static dev.radiorig.options.RunOptions.CUT;
import static dev.radiorig.options.RunOptions.FLIP;
import static dev.radiorig.options.RunOptions.JAM;
import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.SEED;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.input.Documents;
import dev.radiorig.input.InputFile;
import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import dev.radiorig.support.TypedNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Radio faults from options and scenario files, checked against the network. */
public final class Scenarios {
  /** A scenario file; {@code loss} is short for one overall loss fault. */
  record ScenarioFile(
      @Nullable Integer format,
      @Nullable Long seed,
      @Nullable Double loss,
      @Nullable Long burst,
      @Nullable Boolean steadyLinks,
      @Nullable List<Fault> faults) {
    ScenarioFile {
      Documents.requireFormat("the scenario", format);
    }
  }

  private static final Pattern SPAN = Pattern.compile("(\\d{1,18})?(-)?(\\d{1,18})?");

  private Scenarios() {}

  public static Scenario read(InputFile file) {
    ScenarioFile scenario = Documents.read(file, ScenarioFile.class);
    List<Fault> faults = new ArrayList<>(requireNonNullElse(scenario.faults(), List.of()));
    if (scenario.loss() != null) {
      faults.add(0, new Fault.Loss(null, scenario.loss()));
    }
    return new Scenario(
        requireNonNullElse(scenario.seed(), Scenario.NONE.seed()),
        faults,
        scenario.steadyLinks(),
        scenario.burst());
  }

  /** The faults that a run's options add to those of its scenario file, under the run's seed. */
  static Scenario of(RunDescription run, Scenario file) {
    List<Fault> faults = new ArrayList<>(file.faults());
    run.all(LOSS).stream().map(Scenarios::loss).forEach(faults::add);
    run.all(CUT).stream().map(Scenarios::cut).forEach(faults::add);
    run.all(CRASH).stream().map(Scenarios::crash).forEach(faults::add);
    run.all(JAM).stream().map(Scenarios::jam).forEach(faults::add);
    run.all(FLIP).stream().map(Scenarios::flip).forEach(faults::add);
    Long burst = run.find(BURST).orElse(file.burst());
    if (run.has(BURST) && faults.stream().noneMatch(Fault.Loss.class::isInstance)) {
      throw new InputException("--burst says how a loss comes, so it needs --loss P");
    }
    return new Scenario(run.find(SEED).orElse(file.seed()), faults, file.steadyLinks(), burst);
  }

  /** A scenario as the text of a file. */
  public static String toYaml(Scenario scenario) {
    return Documents.toYaml(
        new ScenarioFile(
            Documents.FORMAT,
            scenario.seed(),
            null,
            scenario.burst(),
            scenario.steadyLinks(),
            scenario.faults()));
  }

  /** {@code P} or {@code A,B@P}. */
  public static Fault.Loss loss(String text) {
    double probability;
    try {
      probability = TypedNumbers.share(text.substring(text.lastIndexOf('@') + 1));
    } catch (InputException e) {
      throw new InputException("--loss is P or A,B@P, where P " + e.getMessage(), e);
    }
    return new Fault.Loss(text.contains("@") ? link(subject(text)) : null, probability);
  }

  /** {@code A,B} or {@code A,B@FROM-TO}. */
  public static Fault cut(String text) {
    return new Fault.Cut(link(subject(text)), from(text), to(text));
  }

  /** {@code NODE} or {@code NODE@ROUND}. */
  public static Fault crash(String text) {
    return new Fault.Crash(subject(text), requireNonNullElse(number(text), 1L));
  }

  /** {@code NODE} or {@code NODE@FROM-TO}. */
  public static Fault jam(String text) {
    return new Fault.Jam(subject(text), from(text), to(text));
  }

  /** {@code NODE} or {@code NODE@BIT}. */
  public static Fault flip(String text) {
    Long bit = number(text);
    return new Fault.Flip(
        subject(text), bit == null ? null : (int) Math.min(Integer.MAX_VALUE, bit));
  }

  private static String subject(String text) {
    return text.contains("@") ? text.substring(0, text.lastIndexOf('@')) : text;
  }

  private static List<String> link(String text) {
    return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }

  private static Matcher span(String text) {
    Matcher span =
        SPAN.matcher(text.contains("@") ? text.substring(text.lastIndexOf('@') + 1) : "");
    if (!span.matches()) {
      throw new InputException(
          text + ": expected a number or a span such as 10-20 or 10- after the @");
    }
    return span;
  }

  private static @Nullable Long number(String text) {
    if (span(text).group(2) != null) {
      throw new InputException(text + ": expected one number after the @, not a span");
    }
    return from(text);
  }

  private static @Nullable Long from(String text) {
    return Optional.ofNullable(span(text).group(1)).map(Long::valueOf).orElse(null);
  }

  private static @Nullable Long to(String text) {
    Matcher span = span(text);
    return span.group(2) == null
        ? from(text)
        : Optional.ofNullable(span.group(3)).map(Long::valueOf).orElse(null);
  }

  /** Checks nodes, links and bits, and lets the seed pick the bits that are left open. */
  static Scenario resolve(Scenario scenario, Experiment experiment) {
    Graph graph = experiment.graph();
    List<Fault> faults = new ArrayList<>();
    Set<Set<String>> lossy = new HashSet<>();
    Set<Set<String>> gained =
        scenario.faults().stream()
            .filter(Fault.Link.class::isInstance)
            .map(fault -> Set.copyOf(fault.nodes()))
            .collect(Collectors.toSet());
    for (Fault fault : scenario.faults()) {
      if (fault instanceof Fault.Loss && !lossy.add(Set.copyOf(fault.nodes()))) {
        throw new InputException(
            "the loss "
                + (fault.nodes().isEmpty()
                    ? "on all links"
                    : "between " + String.join(" and ", fault.nodes()))
                + " is given twice");
      }
      String where = "fault '" + fault.getClass().getSimpleName().toLowerCase(Locale.ROOT) + "'";
      int[] nodes =
          fault.nodes().stream().mapToInt(name -> Suggestions.node(graph, name, where)).toArray();
      if (nodes.length == 2
          && !gained.contains(Set.copyOf(fault.nodes()))
          && !experiment.mayLink(nodes[0], nodes[1])) {
        throw new InputException(
            where + ": there is no link between " + String.join(" and ", fault.nodes()));
      }
      faults.add(
          fault instanceof Fault.Flip flip
              ? withBit(flip, experiment.labeling().labels().get(nodes[0]), scenario.seed())
              : fault);
    }
    return scenario.withFaults(faults);
  }

  private static Fault withBit(Fault.Flip flip, Label label, long seed) {
    int bit =
        flip.bit() != null
            ? flip.bit()
            : Math.floorMod(
                Hashing.combine(seed, Hashing.of(flip.node())), Math.max(1, label.length()));
    if (bit < 0 || bit >= label.length()) {
      throw new InputException(
          "fault 'flip': the label of "
              + flip.node()
              + " has "
              + Text.count(label.length(), "bit")
              + ", counted from 0, so no bit "
              + bit);
    }
    return new Fault.Flip(flip.node(), bit);
  }
}
