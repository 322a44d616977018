package dev.radiorig.run;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.labeling.InterferenceAwareScheme;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.Tally;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says whether every node got every message, byte for byte, and if not, why. */
final class Judge {
  private static final int LACKS_NAMED = 8;

  private final Experiment experiment;
  private final NodeImages images;
  private final Tally tally;
  private final List<MessageSet> holdings;
  private final SourceTable table;
  private final RunResult.DeviceChecks checks;
  private final List<Source> sources;
  private final MessageSet everything;
  private final Map<Long, Integer> lackGroups = new HashMap<>();
  private final List<NodeResult> nodes;

  /** Judges an outcome whose holdings belong to a table that begins with the images's sources. */
  Judge(
      Experiment experiment,
      NodeImages images,
      SourceTable table,
      Outcome outcome,
      DevicesInRun devices) {
    this.experiment = experiment;
    this.images = images;
    this.tally = outcome.tally();
    this.holdings = outcome.holdings();
    this.table = table;
    checks = devices.checks();
    sources = experiment.sourcesById();
    BitSet all = new BitSet();
    all.set(0, sources.size());
    everything = table.at(all);
    nodes =
        IntStream.range(0, experiment.graph().size())
            .mapToObj(node -> judge(node, devices))
            .toList();
  }

  private NodeResult judge(int node, DevicesInRun devices) {
    int held = tally.held()[node];
    int missing = sources.size() - held;
    List<String> lacks = null;
    Integer lackGroup = null;
    if (!holdings.isEmpty()) {
      MessageSet holding = holdings.get(node);
      held = holding.size();
      missing = holding.union(everything).size() - held;
      if (missing > 0) {
        lackGroup =
            lackGroups.computeIfAbsent(table.fingerprint(holding), fresh -> lackGroups.size() + 1);
        BitSet present = table.positions(holding);
        lacks =
            IntStream.iterate(present.nextClearBit(0), id -> present.nextClearBit(id + 1))
                .limit(Math.min(missing, LACKS_NAMED))
                .mapToObj(id -> sources.get(id).node())
                .toList();
      }
    }
    long stopped = tally.stoppedRound()[node];
    return new NodeResult(
        experiment.graph().name(node),
        images.labels().get(node),
        devices.deviceOf(node),
        images.sourceOf()[node] >= 0,
        held,
        stopped == Tally.RUNNING ? null : stopped,
        tally.costs() == null ? null : tally.costs().sent()[node],
        tally.costs() == null ? null : tally.costs().mostCarried()[node],
        missing > 0 ? missing : null,
        lacks,
        lackGroup,
        devices.takeoverOf(node),
        devices.twinOf(node));
  }

  List<NodeResult> nodes() {
    return nodes;
  }

  private long lacking() {
    return nodes.stream().filter(node -> node.missing() != null).count();
  }

  private long withForgeries() {
    return nodes.stream()
        .filter(node -> node.held() + requireNonNullElse(node.missing(), 0) > sources.size())
        .count();
  }

  Verdict verdict() {
    if (tally.ending() == Ending.LAB_ERROR) {
      return Verdict.ERROR;
    }
    return tally.ending() == Ending.STOPPED
            && lacking() == 0
            && withForgeries() == 0
            && checks.divergences().isEmpty()
            && checks.describeMisses().isEmpty()
        ? Verdict.PASS
        : Verdict.FAIL;
  }

  @Nullable Long deliveredRound() {
    return holdings.isEmpty() || lacking() > 0
        ? null
        : Arrays.stream(tally.heldSince()).max().orElse(0);
  }

  String reason() {
    if (tally.problem() != null) {
      return tally.problem();
    }
    if (!checks.divergences().isEmpty()) {
      return checks.divergences().get(0).describe();
    }
    if (!checks.describeMisses().isEmpty()) {
      return checks.describeMisses().get(0);
    }
    long running = nodes.stream().filter(node -> node.stoppedRound() == null).count();
    String delivery =
        lacking() == 0
            ? "every node holds every message"
            : Text.number(lacking())
                + " of "
                + Text.count(nodes.size(), "node")
                + (lacking() == 1 ? " lacks" : " lack")
                + " messages";
    String forgery =
        withForgeries() == 0
            ? ""
            : "; " + Text.count(withForgeries(), "node") + " got a text that no source sent";
    String unfinished =
        lacking() == 0 ? ", but " + Text.count(running, "node") + " never stopped" : "";
    return delivery
        + switch (tally.ending()) {
          case SILENT ->
              unfinished
                  + "; after round "
                  + Text.number(tally.rounds())
                  + " nobody will ever transmit again";
          case ROUND_LIMIT ->
              unfinished
                  + "; the run passed its limit of "
                  + Text.count(experiment.roundLimit(), "round");
          default -> lacking() == 0 ? " and has stopped" : ", and all have stopped";
        }
        + forgery
        + blameRadio();
  }

  /**
   * Labels that were not planned for a radio say nothing about their algorithm if it spoils them.
   */
  private String blameRadio() {
    Long spoiled =
        tally.costs() == null
            ? null
            : tally.costs().lost().get(Channel.Cause.INTERFERENCE.toString());
    AlgorithmDefinition algorithm = experiment.algorithm();
    boolean planned =
        algorithm.labeler() instanceof InterferenceAwareScheme && experiment.labeledFor() != null;
    return verdict() == Verdict.PASS
            || spoiled == null
            || planned
            || algorithm.traits().randomised()
        ? ""
        : ". The labels of "
            + algorithm.name()
            + " rest on the paper's model, which does not hold on this radio: interference spoiled "
            + Text.count(spoiled, "reception");
  }
}
