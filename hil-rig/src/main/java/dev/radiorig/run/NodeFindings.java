package dev.radiorig.run;

import dev.radiorig.experiment.AlgorithmDefinition;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.experiment.Source;
import dev.radiorig.labeling.InterferenceAwareScheme;
import dev.radiorig.medium.job.NodeImages;
import dev.radiorig.medium.radio.Channel;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.medium.rounds.Outcome;
import dev.radiorig.medium.rounds.RunStatistics;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.NameOrder;
import dev.radiorig.support.Text;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.Evidence;
import dev.radiorig.verdict.Judge;
import dev.radiorig.verdict.NodeResult;
import dev.radiorig.verdict.Reason;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.TwinKind;
import dev.radiorig.verdict.Verdict;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each node of a run came to hold, byte for byte, and so the evidence for its verdict. */
final class NodeFindings {
  private static final int LACKS_NAMED = 8;

  private final Experiment experiment;
  private final NodeImages images;
  private final RunStatistics statistics;
  private final List<MessageSet> holdings;
  private final SourceTable table;
  private final RunResult.DeviceChecks checks;
  private final List<Source> sources;
  private final MessageSet everything;
  private final Crashes crashes;
  private final @Nullable AirOutcome onTheAir;

  /** The ids of the messages that the goal is about. */
  private final BitSet wantedIds;

  private final MessageSet wanted;
  private final Map<Long, Integer> lackGroups = new HashMap<>();
  private final Map<Integer, List<String>> lacksByGroup = new HashMap<>();
  private final Optional<AirAccount> air;
  private final List<NodeResult> nodes;
  private List<Integer> idsByName = List.of();

  /**
   * Goes through an outcome whose holdings belong to a table that begins with the images' sources.
   */
  NodeFindings(
      Experiment experiment,
      NodeImages images,
      SourceTable table,
      Outcome outcome,
      DevicesInRun devices,
      @Nullable AirOutcome onTheAir) {
    this.onTheAir = onTheAir;
    this.experiment = experiment;
    this.images = images;
    this.statistics = outcome.statistics();
    this.holdings = outcome.holdings();
    this.table = table;
    checks = onTheAir == null ? devices.checks() : onTheAir.checks();
    air = AirAccount.of(experiment, statistics, onTheAir == null ? null : onTheAir.record());
    sources = experiment.sourcesById();
    BitSet all = new BitSet();
    all.set(0, sources.size());
    everything = table.at(all);
    crashes = new Crashes(experiment, statistics);
    wantedIds = (BitSet) all.clone();
    crashes
        .leftOut()
        .map(node -> images.sourceOf()[node])
        .filter(id -> id >= 0)
        .forEach(wantedIds::clear);
    wanted = wantedIds.equals(all) ? everything : table.at(wantedIds);
    nodes =
        IntStream.range(0, experiment.graph().size())
            .mapToObj(node -> resultOf(node, devices))
            .toList();
  }

  private NodeResult resultOf(int node, DevicesInRun devices) {
    int held = statistics.held()[node];
    int missing = sources.size() - held;
    List<String> lacks = null;
    Integer lackGroup = null;
    int forged = 0;
    if (!holdings.isEmpty()) {
      MessageSet holding = holdings.get(node);
      held = holding.size();
      missing = crashes.isLeftOut(node) ? 0 : holding.union(wanted).size() - held;
      forged = holding.union(everything).size() - everything.size();
      if (missing > 0) {
        lackGroup =
            lackGroups.computeIfAbsent(
                table.fingerprint(wanted.size() == everything.size() ? holding : wantedIn(holding)),
                fresh -> lackGroups.size() + 1);
        lacks =
            lacksByGroup.computeIfAbsent(
                lackGroup, fresh -> firstLacking(table.positions(holding)));
      }
    }
    long stopped = statistics.stoppedRound()[node];
    Optional<AirAccount.Radio> radio = air.flatMap(account -> account.radioOf(node));
    return new NodeResult(
        experiment.graph().name(node),
        images.labels().get(node),
        devices.deviceOf(node),
        images.sourceOf()[node] >= 0,
        held,
        stopped == RunStatistics.RUNNING ? null : stopped,
        statistics.costs() == null ? null : statistics.costs().sent()[node],
        statistics.costs() == null ? null : statistics.costs().mostCarried()[node],
        radio.map(AirAccount.Radio::txMicros).orElse(null),
        radio.map(AirAccount.Radio::rxMicros).orElse(null),
        radio.map(AirAccount.Radio::millijoules).orElse(null),
        missing > 0 ? missing : null,
        lacks,
        lackGroup,
        forged > 0 ? forged : null,
        crashes.has(node) ? true : null,
        devices.takeoverOf(node),
        devices.twinOf(node) != null && onTheAir != null && !onTheAir.wasComparedToTheEnd(node)
            ? TwinKind.PARTED
            : devices.twinOf(node));
  }

  private MessageSet wantedIn(MessageSet holding) {
    BitSet present = table.positions(holding);
    present.and(wantedIds);
    return table.at(present);
  }

  private List<String> firstLacking(BitSet present) {
    if (idsByName.isEmpty()) {
      idsByName =
          IntStream.range(0, sources.size())
              .boxed()
              .sorted(Comparator.comparing(id -> sources.get(id).node(), NameOrder.NATURAL))
              .toList();
    }
    return idsByName.stream()
        .filter(id -> wantedIds.get(id) && !present.get(id))
        .limit(LACKS_NAMED)
        .map(id -> sources.get(id).node())
        .toList();
  }

  List<NodeResult> nodes() {
    return nodes;
  }

  private Evidence evidence() {
    return new Evidence(
        statistics.problem() == null
            ? null
            : new Evidence.Breakdown(statistics.ending() == Ending.LAB_ERROR, statistics.problem()),
        experiment.goal(),
        sources.size(),
        nodes,
        checks);
  }

  @Nullable Double deliveredShare() {
    return holdings.isEmpty() ? null : evidence().deliveredShare();
  }

  @Nullable AirCosts air() {
    return air.map(account -> account.costs(nodes, deliveredRound())).orElse(null);
  }

  RunResult.Judgement judgement() {
    Evidence evidence = evidence();
    Judge judge = new Judge(evidence);
    Verdict verdict = judge.verdict();
    boolean failedOnTheAir =
        verdict == Verdict.FAIL && onTheAir == null && judge.objectionToDevices().isEmpty();
    return new RunResult.Judgement(
        verdict,
        true,
        crashes.describeSplit()
            + Reason.of(evidence, statistics.ending(), statistics.rounds(), experiment.roundLimit())
            + (failedOnTheAir ? blameRadio() : ""),
        experiment.goal());
  }

  /** The rig's own implementation keeps the first bytes for an id, so a device that equals it has had the right ones all along. */
boolean isDeliveryOnTrust() {
return deliveredRound() != null && experiment.algorithm().traits().readsMessages() && experiment.algorithm().implementation() == null && !Boolean.TRUE.equals(statistics.heldIsRight());
}

@Nullable Long deliveredRound() {
    return holdings.isEmpty()
            || (onTheAir != null && !onTheAir.followsTheBoards())
            || nodes.stream().anyMatch(node -> node.missing() != null)
        ? null
        : IntStream.range(0, nodes.size())
            .filter(node -> !crashes.isLeftOut(node))
            .mapToLong(node -> statistics.heldSince()[node])
            .max()
            .orElse(0);
  }

  /**
   * Labels that were not planned for a radio say nothing about their algorithm if it spoils them.
   */
  private String blameRadio() {
    Long spoiled =
        statistics.costs() == null
            ? null
            : statistics.costs().lost().get(Channel.Cause.INTERFERENCE.toString());
    AlgorithmDefinition algorithm = experiment.algorithm();
    boolean planned =
        algorithm.labeler() instanceof InterferenceAwareScheme
            && experiment.labeledFor().radio() != null;
    return spoiled == null || planned || algorithm.traits().randomised()
        ? ""
        : ". The labels of "
            + algorithm.name()
            + " rest on the paper's model, which does not hold on this radio: interference spoiled "
            + Text.count(spoiled, "reception");
  }
}
