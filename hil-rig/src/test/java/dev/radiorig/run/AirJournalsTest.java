package dev.radiorig.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.air.AirPackets;
import dev.radiorig.air.AirRecord;
import dev.radiorig.experiment.Experiment;
import dev.radiorig.json.Json;
import dev.radiorig.lab.radio.AirPlan;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.packets.MessageSizes;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.node.Message;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.options.RunOptions;
import dev.radiorig.run.twin.ModelRun;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import dev.radiorig.wire.AirReply;
import dev.radiorig.wire.JournalEntry;
import dev.radiorig.wire.WireMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Judges journals that are written from a run on the emulated radio, as they are and with planted
 * troubles.
 */
class AirJournalsTest {
  private static final List<String> NO_KINDS = List.of();

  private final Experiment plan = experiment("path:6");

  private static Experiment experiment(String network) {
    return Networks.experiment(
        Networks.of(network),
        "sturdy",
        setup -> setup.with(RunOptions.PHY, "802.15.4").with(RunOptions.CLOCKS, true));
  }

  /** The journals and reports of boards whose air is the emulated radio of an experiment. */
  private static final class Boards {
    final List<List<JournalEntry>> journals = new ArrayList<>();
    final List<Map<String, Object>> statuses = new ArrayList<>();
    final List<List<SourceMessage>> holdings = new ArrayList<>();

    Boards(Experiment played) {
      SourceTable table = new SourceTable(played.images().sources());
      new ModelRun(played, IntStream.range(0, played.graph().size()).boxed().toList())
          .steps()
          .forEach(
              (node, steps) -> {
                List<JournalEntry> journal = new ArrayList<>();
                for (Event.DeviceStep step : steps) {
                  if (step.heard() != null) {
                    journal.add(entry(step.round(), JournalEntry.HEARD, step.heard(), table));
                  }
                  if (step.action().message() != null) {
                    journal.add(
                        entry(step.round() + 1, JournalEntry.SENT, step.action().message(), table));
                  }
                }
                journals.add(journal);
                long last = steps.get(steps.size() - 1).round();
                statuses.add(
                    new HashMap<>(
                        Map.of(
                            "type",
                            "status",
                            "state",
                            "ended",
                            "end",
                            "stopped",
                            "round",
                            last,
                            "firstRound",
                            journal.get(0).round(),
                            "micros",
                            1000 * last,
                            "txMicros",
                            7,
                            "rxMicros",
                            9)));
                holdings.add(played.images().sources());
              });
    }

    private static JournalEntry entry(
        long round, char event, WireMessage message, SourceTable table) {
      return new JournalEntry(
          (int) round,
          event,
          AirPackets.checksum(AirPackets.encode(message.toMessage(table), NO_KINDS, table)),
          -60);
    }

    /** Replaces a node's n-th entry of some kind, and returns its round. */
    int change(int node, char event, int index, UnaryOperator<JournalEntry> change) {
      JournalEntry old =
          journals.get(node).stream().filter(entry -> entry.event() == event).toList().get(index);
      journals.get(node).set(journals.get(node).indexOf(old), change.apply(old));
      return old.round();
    }

    RunResult judgedBy(Experiment planned) {
      AirPlan armed = AirPlanner.plan(planned, new AirTuning(null, null));
      List<AirRecord.Board> boards =
          IntStream.range(0, journals.size())
              .mapToObj(
                  node ->
                      new AirRecord.Board(
                          "" + node,
                          "b" + node,
                          NO_KINDS,
                          Json.MAPPER.convertValue(statuses.get(node), AirReply.Status.class),
                          journals.get(node),
                          holdings.get(node),
                          null))
              .toList();
      return Runner.simulate(
          planned.onRecordedAir(
              new AirRecord(1, armed.tuning(), armed.slots(), armed.prediction(), boards)));
    }
  }

  @Test
  void anAirThatIsTheEmulatedRadioHasItsDigestAndTheBoardsTimes() {
    RunResult result = new Boards(plan).judgedBy(plan);
    assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.PASS);
    assertThat(result.digest()).isEqualTo(Runner.simulate(plan).digest());
    assertThat(result.air().totalMicros()).isEqualTo(1000 * result.rounds());
    assertThat(result.air().rxMicros()).isEqualTo(6 * 9);
  }

  @Test
  void aLinkThatNobodyPlannedIsFoundAlthoughOthersSendTheSameBytes() {
    Experiment onACycle =
        plan.withFaultsOf(plan.scenario().withFaults(List.of(new Fault.Link(List.of("0", "5")))));
    RunResult result = new Boards(onACycle).judgedBy(plan);
    assertThat(result.verdict()).as(result.reason()).isEqualTo(Verdict.PASS);
    assertThat(result.onTheAir().unplanned())
        .extracting(link -> link.from() + ">" + link.to())
        .containsExactlyInAnyOrder("0>5", "5>0");
  }

  @Test
  void receptionsThatTheAirLostAreCounted() {
    Experiment lossy =
        plan.withFaultsOf(plan.scenario().withFaults(List.of(new Fault.Loss(null, 0.2))));
    RunResult result = new Boards(lossy).judgedBy(plan);
    assertThat(result.digest()).isEqualTo(Runner.simulate(lossy).digest());
    assertThat(result.totals().lost())
        .isEqualTo(Map.of("the air", Runner.simulate(lossy).totals().lost().get("loss")));
  }

  @Test
  void aBoardThatSendsOtherBytesIsNamedAndItsNeighboursAreNot() {
    Boards boards = new Boards(plan);
    int round =
        boards.change(
            3, JournalEntry.SENT, 1, sent -> new JournalEntry(sent.round(), sent.event(), 1, 0));
    for (int neighbour : List.of(2, 4)) {
      boards
          .journals
          .get(neighbour)
          .replaceAll(
              entry ->
                  entry.round() < round
                      ? entry
                      : entry.round() == round
                          ? new JournalEntry(round, entry.event(), 1, 0)
                          : entry);
      boards.statuses.get(neighbour).put("round", 900);
    }
    RunResult result = boards.judgedBy(plan);
    assertThat(result.reason())
        .startsWith("device b3 (node 3) departed from the model in round " + round);
    assertThat(result.checks().divergences()).hasSize(1);
    assertThat(result.onTheAir().tracePartsInRound()).isEqualTo(round);
    assertThat(result.execution().deliveredRound()).isNull();
  }

  @Test
  void whatABoardHoldsIsItsOwnWordAndNotItsTwins() {
    Boards boards = new Boards(plan);
    boards.holdings.set(1, boards.holdings.get(1).subList(1, 6));
    RunResult result = boards.judgedBy(plan);
    assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(result.nodes().get(1).lacks()).containsExactly("0");
  }

  @Test
  void aFrameThatNobodySentFailsTheRun() {
    Boards boards = new Boards(plan);
    int round =
        boards.change(
            0,
            JournalEntry.HEARD,
            9,
            heard -> new JournalEntry(heard.round(), heard.event(), 1, 0));
    RunResult result = boards.judgedBy(plan);
    assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(result.reason())
        .isEqualTo(
            "device b0 (node 0) heard a frame in round "
                + round
                + " that nobody sent in that round");
  }

  @Test
  void aMissedRoundNamesTheTimeToThinkThatWouldHaveSufficed() {
    Boards boards = new Boards(plan);
    int round =
        boards.change(
            0,
            JournalEntry.HEARD,
            20,
            heard -> new JournalEntry(heard.round(), JournalEntry.MISSED, 230, 0));
    boards.statuses.get(0).putAll(Map.of("missed", 1, "maxLateMicros", 230));
    RunResult result = boards.judgedBy(plan);
    assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    assertThat(result.reason())
        .contains(
            "(node 0) missed 1 round, first round " + round, "--think 800us would have sufficed");
  }

  @Test
  void aPacketHasTheBytesOfTheProtocolsExample() {
    SourceTable table = new SourceTable(List.of());
    Message report =
        Message.of("report", table.pack(List.of(new SourceMessage(5, "hi"))), 3, -1, 200);
    byte[] packet = AirPackets.encode(report, List.of("init", "report", "all"), table);
    assertThat(HexFormat.of().formatHex(packet)).isEqualTo("310601900305026869");
    assertThat(packet).hasSize((int) new MessageSizes(table).of(report));
  }
}
