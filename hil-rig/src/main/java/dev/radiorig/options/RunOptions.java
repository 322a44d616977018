package dev.radiorig.options;

import static dev.radiorig.options.RunOption.Topic.CODE;
import static dev.radiorig.options.RunOption.Topic.FAULTS;
import static dev.radiorig.options.RunOption.Topic.FILES;
import static dev.radiorig.options.RunOption.Topic.GOAL;
import static dev.radiorig.options.RunOption.Topic.LABELING;
import static dev.radiorig.options.RunOption.Topic.PACKETS;
import static dev.radiorig.options.RunOption.Topic.STORED_LABELS;
import static dev.radiorig.options.RunOption.Trait.JOINED;
import static dev.radiorig.options.RunOption.Trait.SWEPT;
import static dev.radiorig.options.ValueType.NAMES;
import static dev.radiorig.options.ValueType.NOT_NEGATIVE;
import static dev.radiorig.options.ValueType.POSITIVE;
import static dev.radiorig.options.ValueType.SHARE;
import static dev.radiorig.options.ValueType.TEXT;
import static dev.radiorig.options.ValueType.TEXTS;
import static dev.radiorig.options.ValueType.TIME;
import static dev.radiorig.options.ValueType.WHOLE_NUMBERS;
import static dev.radiorig.options.ValueType.count;
import static dev.radiorig.options.ValueType.number;
import static dev.radiorig.options.ValueType.oneOf;
import static dev.radiorig.options.ValueType.whole;

import dev.radiorig.input.Suggestions;
import dev.radiorig.medium.packets.PacketRules;
import dev.radiorig.options.RunOption.Topic;
import dev.radiorig.support.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Every option that describes a run. A declaration here puts an option on the command line, into
 * sweeps and plans, and into the commands that the rig prints.
 *
 * <p>Those commands list options in the order of this file. Sweeps' journals store a hash of them,
 * so an option keeps its place among the others of its topic.
 */
public final class RunOptions {
  public static final int MAX_MESSAGE_BYTES = 65_536;

  private static final List<RunOption<?>> ALL = new ArrayList<>();

  public static final RunOption<String> ALGORITHM =
      declare(
              LABELING,
              "--algorithm NAME",
              TEXT,
              "kb (default), kb-fast, tdma, piecemeal, sturdy, decay, gossip, gossip-paper, tn,"
                  + " round-robin, flood, or your own.")
          .with(SWEPT);
  public static final RunOption<List<String>> OPTION =
      declare(
          LABELING,
          "--option KEY=VALUE",
          TEXTS,
          "A setting for the labeling scheme, such as patience=20 for tdma. Repeatable.");
  public static final RunOption<String> DELAYS =
      declare(
          LABELING,
          "--delays exact|codebook",
          TEXT,
          "For gossip-paper: the paper's primes (default), or small ones from a table.");
  public static final RunOption<String> COORDINATOR =
      declare(
          LABELING,
          "--coordinator NODE",
          TEXT,
          "The node that begins. Default: the labeler's best choice.");
  public static final RunOption<String> SCHEME =
      declare(
          LABELING,
          "--scheme NAME",
          TEXT,
          "Borrow this algorithm's labeler. An algorithm that has none gets empty labels.");
  public static final RunOption<List<Long>> ADVICE =
      declare(
              LABELING,
              "--advice N,N",
              WHOLE_NUMBERS,
              "Numbers that every node gets beside its label.")
          .with(JOINED);
  public static final RunOption<String> MESSAGES =
      declare(
          LABELING,
          "--messages FILE",
          TEXT,
          "The sources with their texts: a table of node and text.");
  public static final RunOption<String> SOURCES =
      declare(
              LABELING,
              "--sources all|A,B,C",
              NAMES,
              "The nodes that start with a message. Default: all.")
          .with(JOINED);
  public static final RunOption<List<String>> SOURCE =
      declare(LABELING, "--source NODE", TEXTS, "One source, whatever its name holds. Repeatable.")
          .with(JOINED);

  public static final RunOption<String> LABELS =
      declare(
          STORED_LABELS,
          "--labels FILE",
          TEXT,
          "Use these labels, which 'rig label' wrote, instead of computing any.");

  public static final RunOption<Boolean> ANY_LINKS =
      flag(
          STORED_LABELS,
          "--any-links",
          "Take labels that were made for the same nodes with other links.");

  public static final RunOption<String> RADIO =
      declare(
              Topic.RADIO,
              "--radio paper|file|measured",
              oneOf("paper", "file", "measured"),
              "With file, links fail and weak pairs interfere as the topology's file says. With"
                  + " measured, every measured direction delivers, and the links only guide the"
                  + " labeler. Default: paper.")
          .byDefault("paper");
  public static final RunOption<Double> INTERFERENCE_RANGE =
      declare(
          Topic.RADIO,
          "--interference-range R",
          POSITIVE,
          "Nodes within R that are not linked disturb each other. Needs positions.");
  public static final RunOption<Double> INTERFERENCE_MARGIN =
      declare(
          Topic.RADIO,
          "--interference-margin DB",
          NOT_NEGATIVE,
          "With --radio file, pairs up to this far below --min-rssi interfere. Default: 10.");
  public static final RunOption<Double> CAPTURE =
      declare(
          Topic.RADIO,
          "--capture DB",
          POSITIVE,
          "The strongest signal is heard if it exceeds all others together by this many decibels.");
  public static final RunOption<Double> PATH_LOSS_EXPONENT =
      declare(
          Topic.RADIO,
          "--path-loss-exponent A",
          POSITIVE,
          "For --capture without measured strengths: power falls as distance to the -A. Default:"
              + " 3.");
  public static final RunOption<Boolean> COLLISION_DETECTION =
      flag(
          Topic.RADIO,
          "--collision-detection",
          "Tell a listener of signals that it could not decode, if its algorithm asks for that.");
  public static final RunOption<Boolean> CONSTRUCTIVE_INTERFERENCE =
      flag(
          Topic.RADIO,
          "--constructive-interference",
          "Equal messages that reach a listener in one round count as one signal, as in Glossy.");

  public static final RunOption<String> PHY =
      declare(
              PACKETS,
              "--phy NAME|FILE",
              TEXT,
              "Limit packets, and count time and energy: 802.15.4, ble-1m, ble-2m, ble-coded,"
                  + " nrf-1m, nrf24, lora-sf7 to lora-sf12, longfast, meshtastic, or a YAML file of"
                  + " your own figures.")
          .with(SWEPT);
  public static final RunOption<Integer> MTU =
      declare(
          PACKETS,
          "--mtu N",
          count(1, PacketRules.MAX_MTU),
          "The most bytes in a packet. A larger message fails the run. Default: the phy's, or no"
              + " limit.");
  public static final RunOption<Boolean> FRAGMENT =
      flag(PACKETS, "--fragment", "Send a larger message as several packets within its round.");
  public static final RunOption<Integer> MESSAGE_BYTES =
      declare(
              PACKETS,
              "--message-bytes N",
              count(1, MAX_MESSAGE_BYTES),
              "Give each source a text of N characters, drawn from the seed. Default: 16 for an"
                  + " algorithm that reads messages.")
          .with(SWEPT);

  public static final RunOption<Boolean> CLOCKS =
      flag(
          PACKETS,
          "--clocks",
          "Count what it costs that nodes keep their own time, as they do on the air: a header, and"
              + " slots with a guard. Idle listeners give up early. Needs --phy.");

  public static final RunOption<Duration> GUARD =
      declare(
              PACKETS,
              "--guard TIME",
              TIME,
              "With --clocks, how long a listener waits around a slot's boundary. Default: 400us.")
          .byDefault(Duration.ofNanos(400_000));

  public static final RunOption<Duration> THINK =
      declare(
              PACKETS,
              "--think TIME",
              TIME,
              "With --clocks, the time in each slot for a node's step. Default: 500us.")
          .byDefault(Duration.ofNanos(500_000));

  public static final RunOption<String> UNTIL =
      declare(
              GOAL,
              "--until stopped|delivered",
              oneOf("stopped", "delivered"),
              "With delivered, the run ends and passes once enough is delivered, and no node need"
                  + " stop. Default: stopped.")
          .byDefault("stopped");
  public static final RunOption<Double> MIN_DELIVERY =
      declare(
              GOAL,
              "--min-delivery SHARE",
              SHARE,
              "The share of the pairs of a node and a message that is enough, such as 0.95."
                  + " Default: 1.")
          .byDefault(1.0);
  public static final RunOption<Long> MAX_ROUNDS =
      declare(
          GOAL,
          "--max-rounds N",
          whole(1, Long.MAX_VALUE),
          "Fail after this round. Default: four times what the labeler expects, plus 1000.");

  public static final RunOption<String> AMONG =
      declare(
              GOAL,
              "--among all|living",
              oneOf("all", "living"),
              "With living, the goal leaves out crashed nodes and their messages. Default: all.")
          .byDefault("all");

  public static final RunOption<List<String>> LOSS =
      declare(
              FAULTS,
              "--loss [A,B@]P",
              TEXTS,
              "Lose each reception, or those on one link, with probability P.")
          .with(SWEPT);
  public static final RunOption<Long> BURST =
      declare(
              FAULTS,
              "--burst ROUNDS",
              whole(1, Integer.MAX_VALUE),
              "Let --loss take whole spells of this many rounds from a link, in both directions.")
          .with(SWEPT);

  public static final RunOption<Double> MOVE =
      declare(
              FAULTS,
              "--move METRES",
              NOT_NEGATIVE,
              "Once the network is labeled, add a normal error of this standard deviation to each"
                  + " coordinate, and run on the links that result.")
          .byDefault(0.0)
          .with(SWEPT);

  public static final RunOption<List<String>> CUT =
      declare(
          FAULTS, "--cut A,B[@FROM-TO]", TEXTS, "Cut a link, for good or for a span of rounds.");
  public static final RunOption<List<String>> CRASH =
      declare(FAULTS, "--crash NODE[@ROUND]", TEXTS, "Take a node off the air from a round on.");
  public static final RunOption<List<String>> JAM =
      declare(FAULTS, "--jam NODE[@FROM-TO]", TEXTS, "Put a jammer beside a node.");
  public static final RunOption<List<String>> FLIP =
      declare(FAULTS, "--flip NODE[@BIT]", TEXTS, "Flip a bit of a node's label, counted from 0.");
  public static final RunOption<String> SCENARIO =
      declare(FAULTS, "--scenario FILE", TEXT, "Radio faults from a YAML file.");
  public static final RunOption<Long> SEED =
      declare(
          FAULTS,
          "--seed N",
          whole(Long.MIN_VALUE, Long.MAX_VALUE),
          "The seed of all chance: of faults, of the radio and of a randomised algorithm. Default:"
              + " the scenario's, or 1.");

  public static final RunOption<Double> RANGE =
      declare(
          FILES,
          "--range R",
          POSITIVE,
          "The file holds positions or distances; nodes within R are neighbours.");
  public static final RunOption<String> FORMAT =
      declare(
          FILES,
          "--format F",
          TEXT,
          "csv, edges, adjlist, positions, matrix, k7, tossim, ns2, json, yaml, graphml, cooja,"
              + " kml, gml, dot, mtx, dimacs or graph6. Default: from name and content.");
  public static final RunOption<String> COLUMNS =
      declare(
          FILES,
          "--columns ROLES",
          NAMES,
          "What the columns or keys hold: source=2,target=3, or x=East,y=North, or in their order,"
              + " as in lon,lat.");
  public static final RunOption<String> JSON_PATH =
      declare(
          FILES,
          "--json-path PATH",
          TEXT,
          "Where in JSON or YAML the network is, such as data.mesh, or its parts: sites,hops.");
  public static final RunOption<Integer> CHANNEL =
      declare(
          FILES,
          "--channel N",
          count(Integer.MIN_VALUE, Integer.MAX_VALUE),
          "Use only what was measured on this channel. Default: the mean of all.");
  public static final RunOption<Integer> GRAPH =
      declare(
          FILES, "--graph N", count(1, Integer.MAX_VALUE), "Which of the file's graphs, from 1.");
  public static final RunOption<Double> MIN_PDR =
      declare(FILES, "--min-pdr P", SHARE, "The delivery ratio that makes a measured link a link.");
  public static final RunOption<Double> MIN_RSSI =
      declare(
          FILES,
          "--min-rssi DBM",
          number(dbm -> dbm < 0, "a signal strength in dBm below 0, such as -90"),
          "The signal strength, such as -90, that makes a measured link a link.");
  public static final RunOption<String> ONE_WAY =
      declare(
          FILES,
          "--one-way keep|drop",
          oneOf("keep", "drop"),
          "What becomes of links that the file gives in one direction only.");
  public static final RunOption<Boolean> LARGEST_COMPONENT =
      flag(FILES, "--largest-component", "Keep only the largest connected component.");
  public static final RunOption<String> ENCODING =
      declare(
          FILES,
          "--encoding NAME",
          TEXT,
          "The code page of files that are not Unicode. Default: windows-1252.");
  public static final RunOption<String> LINK_TYPES =
      declare(
          FILES,
          "--link-types A,B",
          NAMES,
          "The types of link that count, such as wifi,other. Default: all but a mesh map's tunnels"
              + " and cables.");

  public static final RunOption<List<String>> PLUGIN =
      declare(
          CODE,
          "--plugin JAR",
          TEXTS,
          "A jar with your own algorithms, or a folder of them. Repeatable.");
  public static final RunOption<String> PROGRAM =
      declare(
          CODE,
          "--program COMMAND",
          TEXT,
          "Run each node that is not on a device as a process of this command. For an algorithm"
              + " that the rig does not know, it is also the devices' twin.");

  private RunOptions() {}

  private static <T> RunOption<T> declare(
      Topic topic, String usage, ValueType<T> type, String help) {
    RunOption<T> option = new RunOption<>(topic, usage, type, help);
    ALL.add(option);
    return option;
  }

  private static RunOption<Boolean> flag(Topic topic, String name, String help) {
    return declare(topic, name, ValueType.FLAG, help).byDefault(false);
  }

  public static List<RunOption<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  public static List<RunOption<?>> about(Topic... topics) {
    List<Topic> wanted = List.of(topics);
    return ALL.stream().filter(option -> wanted.contains(option.topic())).toList();
  }

  /** The option that a plan or a run folder names by its key. */
  public static RunOption<?> withKey(String key) {
    return ALL.stream()
        .filter(option -> option.key().equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Suggestions.unknown("key", key, ALL.stream().map(RunOption::key).toList())));
  }
}
