package dev.radiorig.verdict;

import static dev.radiorig.options.RunOptions.MAX_ROUNDS;
import static dev.radiorig.options.RunOptions.MIN_DELIVERY;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.UNTIL;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.radiorig.experiment.Goal;
import dev.radiorig.json.Json;
import dev.radiorig.medium.fault.Fault;
import dev.radiorig.medium.fault.Scenario;
import dev.radiorig.medium.rounds.Ending;
import dev.radiorig.options.RunDescription;
import dev.radiorig.run.RunSetup;
import dev.radiorig.run.Runner;
import dev.radiorig.support.Feedback;
import dev.radiorig.testing.Networks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JudgeTest {
  private static final int SOURCES = 2;
  private static final Goal DELIVERED = Goal.of(RunDescription.ofText("--until delivered"));
  private static final Goal THREE_QUARTERS = Goal.of(RunDescription.ofText("--min-delivery 0.75"));

  private static final NodeResult DONE = node("a", 2, null, 9L);
  private static final NodeResult RUNNING = node("b", 2, null, null);
  private static final NodeResult LACKING = node("b", 1, 1, 9L);
  private static final NodeResult EMPTY = node("b", 0, 2, 9L);
  private static final NodeResult ALTERED = node("b", 2, 1, 9L);
  private static final NodeResult INVENTED = node("b", 3, null, 9L);

  private static final Divergence DEPARTURE = new Divergence("pi", "d", 3, "listen", "stop");
  private static final DeadlineReport.Miss LATE = new DeadlineReport.Miss("pi", "d", 4, 7_000L, 1);

  private static NodeResult node(String name, int held, Integer missing, Long stopped) {
    ObjectNode keys = keys(name, NodeResult.VIRTUAL, held, stopped).put("missing", missing);
    return Json.MAPPER.convertValue(keys, NodeResult.class);
  }

  private static NodeResult device(TwinKind twin, Long takenOver) {
    ObjectNode keys =
        keys("d", "pi", 2, 9L).put("takenOverInRound", takenOver).putPOJO("twin", twin);
    return Json.MAPPER.convertValue(keys, NodeResult.class);
  }

  private static ObjectNode keys(String name, String device, int held, Long stopped) {
    return Json.MAPPER
        .createObjectNode()
        .put("name", name)
        .put("label", "")
        .put("device", device)
        .put("source", false)
        .put("held", held)
        .put("stoppedRound", stopped);
  }

  private static Evidence played(Goal goal, NodeResult other) {
    return new Evidence(null, goal, SOURCES, List.of(DONE, other), RunResult.DeviceChecks.NONE);
  }

  private static Evidence withDevice(
      NodeResult device, List<Divergence> departures, DeadlineReport.Miss... misses) {
    return new Evidence(
        null,
        Goal.DEFAULT,
        SOURCES,
        List.of(DONE, device),
        new RunResult.DeviceChecks(
            departures, new DeadlineReport(5_000, List.of(misses), null), null));
  }

  private static Evidence brokenOff(boolean ofTheLab, Evidence otherwise) {
    return new Evidence(
        new Evidence.Breakdown(ofTheLab, "it broke"),
        otherwise.goal(),
        SOURCES,
        otherwise.nodes(),
        otherwise.devices());
  }

  /**
   * What was seen, how the medium ended, the verdict, each check's outcome by its initial, and the
   * reason.
   */
  static Stream<Arguments> runs() {
    NodeResult checked = device(TwinKind.MODEL, null);
    Ending stopped = Ending.STOPPED;
    String all = "every node holds every message";
    String departed =
        "device pi (node d) departed from the model in round 3: expected listen, but got stop";
    String late = "device pi (node d) missed the deadline of 5 ms in round 4: it ";
    String share = " of the pairs of a node and a message are delivered, where 75% are ";
    String forged = "; 1 node got a text that no source sent";
    return Stream.of(
        arguments(played(Goal.DEFAULT, DONE), stopped, "PASS PP", all + " and has stopped"),
        arguments(
            played(Goal.DEFAULT, LACKING),
            stopped,
            "FAIL FP",
            "1 of 2 nodes lacks messages, and all have stopped"),
        arguments(
            played(Goal.DEFAULT, RUNNING),
            Ending.SILENT,
            "FAIL PF",
            all + ", but 1 node never stopped; after round 9 nobody will ever transmit again"),
        arguments(
            played(Goal.DEFAULT, RUNNING),
            Ending.ROUND_LIMIT,
            "FAIL PF",
            all + ", but 1 node never stopped; the run passed its limit of 10 rounds"),
        arguments(
            played(Goal.DEFAULT, ALTERED),
            stopped,
            "FAIL FP",
            "1 of 2 nodes lacks messages, and all have stopped" + forged),
        arguments(
            played(Goal.DEFAULT, INVENTED), stopped, "FAIL FP", all + " and has stopped" + forged),
        arguments(
            played(DELIVERED, RUNNING),
            Ending.DELIVERED,
            "PASS P",
            all + "; the run ended there, in round 9"),
        arguments(
            played(DELIVERED, LACKING),
            Ending.ROUND_LIMIT,
            "FAIL F",
            "1 of 2 nodes lacks messages; the run passed its limit of 10 rounds"),
        arguments(
            played(DELIVERED, ALTERED),
            Ending.DELIVERED,
            "FAIL F",
            "1 of 2 nodes lacks messages, although the nodes reported enough in round 9" + forged),
        arguments(
            played(THREE_QUARTERS, LACKING),
            stopped,
            "PASS PP",
            "75%" + share + "enough, and all have stopped"),
        arguments(
            played(THREE_QUARTERS, EMPTY),
            stopped,
            "FAIL FP",
            "50%" + share + "needed, and all have stopped"),
        arguments(
            played(THREE_QUARTERS, ALTERED),
            stopped,
            "FAIL FP",
            "75%" + share + "enough, and all have stopped" + forged),
        arguments(
            played(THREE_QUARTERS, RUNNING),
            Ending.SILENT,
            "FAIL PF",
            all + ", but 1 node never stopped; after round 9 nobody will ever transmit again"),
        arguments(
            played(Goal.of(RunDescription.ofText("--min-delivery 0.751")), LACKING),
            stopped,
            "FAIL FP",
            "75% of the pairs of a node and a message are delivered, where 75.1% are needed, and"
                + " all have stopped"),
        arguments(withDevice(checked, List.of()), stopped, "PASS PPPP", all + " and has stopped"),
        arguments(withDevice(checked, List.of(DEPARTURE)), stopped, "FAIL PPPF", departed),
        arguments(
            withDevice(checked, List.of(), LATE),
            stopped,
            "FAIL PPFP",
            late + "answered after 7 ms"),
        arguments(
            withDevice(checked, List.of(), LATE.andAnother().andAnother()),
            stopped,
            "FAIL PPFP",
            late + "answered after 7 ms, and was late 2 more times"),
        arguments(withDevice(checked, List.of(DEPARTURE), LATE), stopped, "FAIL PPFF", departed),
        arguments(
            withDevice(device(TwinKind.NONE, null), List.of()),
            stopped,
            "PASS PPPS",
            all + " and has stopped"),
        arguments(
            withDevice(device(TwinKind.NONE, null), List.of(DEPARTURE)),
            stopped,
            "FAIL PPPF",
            departed),
        arguments(
            withDevice(device(TwinKind.MODEL, 4L), List.of(DEPARTURE)),
            stopped,
            "FAIL PPPF",
            departed),
        arguments(
            withDevice(
                device(TwinKind.MODEL, 4L),
                List.of(),
                new DeadlineReport.Miss("pi", "d", 4, null, 1)),
            stopped,
            "FAIL PPFS",
            late + "never answered"),
        arguments(
            brokenOff(false, played(Goal.DEFAULT, DONE)), Ending.THREW, "FAIL FF", "it broke"),
        arguments(brokenOff(false, played(DELIVERED, DONE)), Ending.THREW, "FAIL F", "it broke"),
        arguments(
            brokenOff(true, withDevice(checked, List.of())),
            Ending.LAB_ERROR,
            "ERROR EESS",
            "it broke"),
        arguments(
            brokenOff(true, withDevice(checked, List.of(DEPARTURE), LATE)),
            Ending.LAB_ERROR,
            "ERROR EEFF",
            "it broke"));
  }

  @ParameterizedTest(name = "{2}: {3}")
  @MethodSource("runs")
  void aRunIsJudged(Evidence evidence, Ending ending, String outcomes, String reason) {
    Judge judge = new Judge(evidence);
    String initials =
        Stream.concat(judge.runChecks().stream(), judge.deviceChecks().values().stream())
            .map(check -> check.outcome().name().substring(0, 1))
            .collect(joining());
    assertThat(judge.verdict().name() + " " + initials).isEqualTo(outcomes);
    assertThat(Reason.of(evidence, ending, 9, 10)).isEqualTo(reason);
    boolean aboutDevices = reason.startsWith("device") || evidence.breakdown() != null;
    assertThat(judge.objectionToDevices().isPresent()).isEqualTo(aboutDevices);
  }

  @ParameterizedTest
  @CsvSource({
    "'', FAIL",
    "SKIPPED, FAIL",
    "PASS, PASS",
    "PASS SKIPPED, PASS",
    "PASS FAILURE, FAIL",
    "PASS FAILURE ERROR, ERROR",
    "PASS ERROR, ERROR"
  })
  void aVerdictIsTheWorstOutcomeAndAPassNeedsACheck(String outcomes, Verdict verdict) {
    assertThat(Verdict.of(checks(outcomes))).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({"'', true", "SKIPPED SKIPPED, true", "SKIPPED PASS, false", "FAILURE, false"})
  void aDeviceOfWhichNoAlgorithmWasCheckedFails(String outcomes, boolean objects) {
    assertThat(Judge.objectionToCoverage(checks(outcomes)).map(Check::outcome))
        .isEqualTo(objects ? Optional.of(Check.Outcome.FAILURE) : Optional.empty());
  }

  private static List<Check> checks(String outcomes) {
    return Arrays.stream(outcomes.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> new Check("check", Check.Outcome.valueOf(word), ""))
        .toList();
  }

  @Test
  void eachVerdictHasItsExitStatus() {
    assertThat(Verdict.values()).extracting(Verdict::exitStatus).containsExactly(0, 1, 3);
  }

  @Test
  void aFailedCheckNamesTheFirstTwentyCulprits() {
    assertThat(
            Check.failingFor("check", IntStream.range(0, 20).boxed().toList(), String::valueOf)
                .message())
        .endsWith("18; 19");
    assertThat(
            Check.failingFor("check", IntStream.range(0, 23).boxed().toList(), String::valueOf)
                .message())
        .endsWith("19; and 3 more");
  }

  @ParameterizedTest
  @CsvSource({"0, 100, 1, PASS", "1, 100, 1, FAIL", "0, 2, 1, FAIL", "1, 100, 0.01, PASS"})
  void aStoredRunIsJudgedAsItWasWhenItRan(
      double loss, long roundLimit, double minDelivery, Verdict verdict) {
    RunResult result =
        Runner.simulate(
            Networks.experiment(
                Networks.of("path:3").graph(),
                "decay",
                builder -> {
                  builder.option("phases", "12");
                  builder.scenario(new Scenario(1, List.of(new Fault.Loss(null, loss))));
                  builder.with(MAX_ROUNDS, (long) roundLimit);
                  builder
                      .with(UNTIL, minDelivery < 1 ? "delivered" : "stopped")
                      .with(MIN_DELIVERY, minDelivery);
                }));
    assertThat(result.verdict()).isEqualTo(verdict).isEqualTo(Judge.of(result).verdict());
  }

  @Test
  void aStoredRunThatBrokeOffKeepsItsVerdict() {
    RunResult tooLarge =
        Runner.simulate(
            Networks.experiment(
                Networks.of("path:3").graph(), "kb", builder -> builder.with(MTU, 1)));
    assertThat(Judge.of(tooLarge).verdict()).isEqualTo(Verdict.FAIL);
    RunResult killed =
        new Runner(Networks.experiment("path:3", "kb"), RunSetup.virtual(false), Feedback.SILENT)
            .incomplete("killed");
    assertThat(Judge.of(killed).verdict()).isEqualTo(Verdict.ERROR);
  }
}
