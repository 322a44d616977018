package dev.radiorig.tools.conform.draw;

import static dev.radiorig.options.RunOptions.BURST;
import static dev.radiorig.options.RunOptions.COORDINATOR;
import static dev.radiorig.options.RunOptions.CRASH;
import static dev.radiorig.options.RunOptions.CUT;
import static dev.radiorig.options.RunOptions.JAM;
import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.MESSAGE_BYTES;
import static dev.radiorig.options.RunOptions.MOVE;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.OPTION;
import static dev.radiorig.options.RunOptions.SEED;
import static dev.radiorig.options.RunOptions.SOURCES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.RunInputs;
import dev.radiorig.experiment.Source;
import dev.radiorig.labeling.Labeling;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.node.Label;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.options.RunDescription;
import dev.radiorig.support.Hashing;
import dev.radiorig.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws runs in the manner of swarm testing. Each run turns only a few features on, since one
 * feature often hides what another would show.
 */
final class RunDraws {
  private static final int SMALL = 12;
  private static final int LARGE = 300;
  private static final long LAST_ROUND_OF_A_PROGRAM = 400;
  private static final int STRETCHES_TRIED = 3;
  private static final int RAISES_TRIED = 32;

  private final Dice dice;
  private final RunDescription base;
  private final AlgorithmDefinition algorithm;
  private final boolean isQuick;
  private final RunInputs inputs;

  RunDraws(
      Dice dice,
      RunDescription base,
      AlgorithmDefinition algorithm,
      boolean isQuick,
      RunInputs inputs) {
    this.dice = dice;
    this.base = base;
    this.algorithm = algorithm;
    this.isQuick = isQuick;
    this.inputs = inputs;
  }

  /** One network in {@code largeOneIn} may be large, which makes it slow to label and to play. */
  RunDescription next(int largeOneIn) {
    RunDescription run =
        base.withTopology(topology(largeOneIn))
            .with(MAX_ROUNDS, isQuick ? Model.LAST_ROUND : LAST_ROUND_OF_A_PROGRAM);
    Graph graph = inputs.topology(run).graph();
    int sources =
        dice.oneIn(2) && graph.size() <= 4 * SMALL
            ? graph.size()
            : (int) dice.size(1, graph.size());
    if (sources < graph.size()) {
      run =
          run.with(
              SOURCES,
              Stream.generate(() -> dice.oneOf(graph.names()))
                  .distinct()
                  .limit(sources)
                  .collect(joining(",")));
    }
    if (algorithm.labeler() != null && dice.oneIn(4)) {
      run = run.with(COORDINATOR, dice.oneOf(graph.names()));
    }
    for (String option :
        algorithm.labeler() == null
            ? Set.<String>of()
            : new TreeSet<>(algorithm.labeler().options())) {
      run =
          dice.oneIn(2)
              ? run.plus(OPTION, option + "=" + dice.size(1, dice.oneIn(2) ? 4 : 1_000))
              : run;
    }
    return withFaults(withSizes(run, sources), graph);
  }

  private String topology(int largeOneIn) {
    int nodes = (int) dice.size(1, isQuick && dice.oneIn(largeOneIn) ? LARGE : SMALL);
    int modest = Math.min(nodes, 5 * SMALL);
    int seed = 1 + dice.below(99);
    return switch (dice.below(9)) {
      case 0 -> "path:" + modest;
      case 1 -> "cycle:" + Math.max(3, modest);
      case 2 -> "star:" + (nodes + 1);
      case 3 -> "complete:" + Math.min(nodes, 3 * SMALL);
      case 4 -> "grid:" + (1 + modest / 4) + "x" + (2 + dice.below(3));
      case 5 -> "tn:" + (2 + dice.below(4));
      case 6 -> "tree:" + 2 * modest + "," + seed;
      default -> "disk:" + 2 * modest + "," + (3 + dice.below(6)) + "," + seed;
    };
  }

  private RunDescription withSizes(RunDescription run, int sources) {
    int bytes =
        dice.oneIn(2) ? (int) dice.size(1, dice.oneIn(4) && sources <= SMALL ? 5_000 : 32) : 16;
    RunDescription sized = bytes == 16 ? run : run.with(MESSAGE_BYTES, bytes);
    if (!algorithm.traits().readsMessages() || (bytes + sources / 8 < 100 && dice.oneIn(2))) {
      return sized;
    }
    // Room for a few messages and a header of any likely size, so that some packets fit exactly.
    return sized.with(
        MTU,
        (int) dice.size(1, dice.oneIn(4) ? 64 : 4) * (bytes + 2)
            + (sources + 7) / 8
            + dice.below(8));
  }

  private RunDescription withFaults(RunDescription plain, Graph graph) {
    RunDescription run = plain.with(SEED, 1L + dice.below(999));
    if (dice.oneIn(3)) {
      run =
          run.plus(LOSS, "0." + (1 + dice.below(5)))
              .with(BURST, dice.oneIn(3) ? dice.size(2, 256) : null);
    }
    for (int crashes = dice.oneIn(3) ? 1 + dice.below(2) : 0; crashes > 0; crashes--) {
      run = run.plus(CRASH, dice.oneOf(graph.names()) + "@" + dice.size(1, 128));
    }
    int node = dice.below(graph.size());
    long from = dice.size(1, 64);
    String span = "@" + from + "-" + (from + dice.size(1, 512));
    if (graph.size() > 1 && dice.oneIn(4)) {
      run =
          run.plus(
              CUT,
              graph.name(node)
                  + ","
                  + graph.name(graph.neighbour(node, dice.below(graph.degree(node))))
                  + span);
    }
    run = dice.oneIn(8) ? run.plus(JAM, graph.name(node) + span) : run;
    return run.topology().startsWith("disk") && dice.oneIn(3) ? run.with(MOVE, 0.2) : run;
  }

  /** Twists of the whole network, after which its nodes still understand each other. */
  List<Twist> twistsOf(Experiment experiment, Predicate<Twist> isRunnable) {
    List<Twist> twists = new ArrayList<>();
    if (dice.oneIn(2)) {
      twists.add(awkwardTexts());
    }
    if (isQuick && !dice.oneIn(3)) {
      boolean ofIds = dice.oneIn(4);
      Stream.generate(() -> stretch(experiment.labeling(), ofIds, isRunnable))
          .limit(STRETCHES_TRIED)
          .flatMap(Optional::stream)
          .findFirst()
          .ifPresent(twists::add);
    }
    return twists;
  }

  private Twist awkwardTexts() {
    String character =
        dice.oneOf(List.of("\0", "\0", "\u007f", "\"", "\\", "\n", "é", "€", "😀", ""));
    long seed = dice.any();
    return Twist.ofRun(
        "text " + character,
        0,
        character.isEmpty()
            ? "empty or short texts"
            : String.format(Locale.ROOT, "texts that have U+%04X", character.codePointAt(0)),
        run -> {
          Dice own = new Dice(seed);
          return run.withTexts(
              run.sources().stream()
                  .map(source -> new Source(source.node(), putInto(source.text(), character, own)))
                  .toList());
        });
  }

  /** Keeps the length of an ASCII text in bytes. With no character, it cuts the text instead. */
  private static String putInto(String text, String character, Dice dice) {
    int kept = Math.max(0, text.length() - character.getBytes(UTF_8).length);
    int at = dice.below(kept + 1);
    return character.isEmpty()
        ? text.substring(0, at * dice.below(2))
        : text.substring(0, at) + character + text.substring(at, kept);
  }

  /**
   * Longer labels or larger message ids, and larger advice, for all nodes alike. A small network
   * then has the long periods, the late rounds or the long bitmaps of a huge one.
   */
  private Optional<Twist> stretch(Labeling labeling, boolean ofIds, Predicate<Twist> isRunnable) {
    int bits =
        ofIds
            ? 1 + dice.below(17)
            : dice.oneIn(2)
                ? 1 + dice.below(30)
                : Math.max(1, Math.min(31, dice.width()) - labeling.bits() + dice.below(3) / 2);
    int place =
        ofIds || dice.oneIn(4) ? 0 : dice.oneOf(List.of(1, Integer.MAX_VALUE, Integer.MAX_VALUE));
    Predicate<Map<Integer, Integer>> suits =
        raised -> isRunnable.test(stretch(ofIds, bits, place, raised));
    int numbers = Math.min(8, labeling.advice().size());
    // The size stays as it was drawn, or the small ones, which any advice suits, would crowd it
    // out.
    return Stream.generate(() -> raisedAdvice(numbers, ofIds, bits))
        .limit(RAISES_TRIED)
        .distinct()
        .filter(raised -> ofIds || place != 0 || !raised.isEmpty())
        .filter(suits)
        .findFirst()
        .map(raised -> dice.oneIn(2) ? raised : raiseMore(raised, numbers, bits, suits))
        .map(raised -> stretch(ofIds, bits, place, raised));
  }

  /** Advice may set a last round, before which a node with a long label would never act. */
  private Map<Integer, Integer> raiseMore(
      Map<Integer, Integer> raised, int numbers, int bits, Predicate<Map<Integer, Integer>> suits) {
    Map<Integer, Integer> most = raised;
    for (int index = numbers - 1; index >= 0; index--) {
      Map<Integer, Integer> more = new TreeMap<>(most);
      more.put(index, bits);
      most = !dice.oneIn(3) && suits.test(more) ? more : most;
    }
    return most;
  }

  /** By how many bits some numbers of the advice grow, by their index. */
  private Map<Integer, Integer> raisedAdvice(int numbers, boolean ofIds, int bits) {
    Map<Integer, Integer> raised = new TreeMap<>();
    IntStream.range(0, numbers)
        .filter(index -> dice.oneIn(ofIds ? 2 : 3))
        .forEach(index -> raised.put(index, dice.oneIn(4) ? 1 + dice.below(bits) : bits));
    return raised;
  }

  /** Longer labels slow a run down, and its faults would all be over before it had begun. */
  private static Experiment withLaterFaults(Experiment run, int bits) {
    List<Fault> faults = new ArrayList<>(run.scenario().faults());
    faults.replaceAll(
        fault -> {
          if (fault instanceof Fault.Crash crash) {
            return new Fault.Crash(crash.node(), crash.round() << bits);
          }
          return fault instanceof Fault.Cut cut && cut.from() != null && cut.to() != null
              ? new Fault.Cut(cut.link(), cut.from() << bits, cut.to() << bits)
              : fault;
        });
    return run.withScenario(run.scenario().withFaults(faults));
  }

  /** Puts {@code bits} into each label at {@code place}, unless that is 0. */
  private Twist stretch(boolean ofIds, int bits, int place, Map<Integer, Integer> raised) {
    long seed = dice.any();
    StringJoiner words = new StringJoiner(", ");
    words.add(
        ofIds
            ? "ids that are 2^" + bits + " times as large"
            : "labels that are " + Text.count(place == 0 ? 0 : bits, "bit") + " longer");
    raised.forEach(
        (index, by) ->
            words.add("number " + (index + 1) + " of the advice 2^" + by + " times as large"));
    return Twist.ofEveryImage(
        "stretch " + ofIds + place + raised.keySet(),
        1L << bits,
        words.toString(),
        run -> place == 0 ? run : withLaterFaults(run, bits),
        image -> {
          List<Long> advice = new ArrayList<>(image.advice());
          raised.forEach(
              (index, by) ->
                  advice.set(
                      index,
                      advice.get(index) << Math.min(by, 53 - Label.widthOf(advice.get(index)))));
          String more =
              place == 0
                  ? ""
                  : new Dice(Hashing.combine(seed, Hashing.of(image.label()))).bits(bits);
          SourceMessage own = image.source();
          return image
              .withAdvice(advice)
              .withLabel(
                  new StringBuilder(image.label())
                      .insert(Math.min(place, image.label().length()), more)
                      .toString())
              .withSource(
                  own == null || !ofIds
                      ? own
                      : new SourceMessage(((own.id() + 1) << bits) - 1, own.text()));
        });
  }
}
