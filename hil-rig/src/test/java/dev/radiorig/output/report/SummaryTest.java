package dev.radiorig.output.report;

import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.AirCosts;
import dev.radiorig.verdict.RunResult;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
  private static final Experiment EXPERIMENT = Networks.experiment("path:2", "kb");

  private static String summaryWith(String link, long medianMicros) {
    RunResult plain = Runner.simulate(EXPERIMENT);
    RunResult.DeviceResult device =
        new RunResult.DeviceResult(
            "pi", link, "0", new Latencies.Summary(9, medianMicros, medianMicros, medianMicros));
    RunResult.LabRecord lab = new RunResult.LabRecord(List.of(), 0, List.of(device));
    return String.join(
        "\n",
        Summary.of(
            new RunResult(
                plain.format(),
                plain.judgement(),
                plain.configuration(),
                plain.execution(),
                plain.radio(),
                plain.totals(),
                plain.air(),
                null,
                plain.timing(),
                plain.checks(),
                lab,
                plain.nodes()),
            EXPERIMENT));
  }

  @Test
  void theRoundTripOfADelayedAcknowledgementGetsAHintOnlyOverMqtt() {
    assertThat(summaryWith("mqtt", 44_000)).contains("44 ms", "set_tcp_nodelay");
    assertThat(summaryWith("mqtt", 2_000) + summaryWith("serial:/dev/ttyACM0", 44_000))
        .doesNotContain("set_tcp_nodelay");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          36  | 224  | it may repeat the run every 60 min on average
          103 | 224  | the run itself exceeds the limit of 1%, which allows 36 s in an hour
          60  | 5400 | it was not checked that each hour of the run keeps to the limit
          73  | 5400 | the run itself exceeds
          """)
  void theDutyCycleIsJudgedByTheHour(long txSeconds, long seconds, String sentence) {
    long tx = txSeconds * 1_000_000;
    AirCosts air =
        new AirCosts(
            "lora",
            255,
            false,
            9,
            1,
            1L,
            null,
            seconds * 1_000_000,
            tx,
            0L,
            1.0,
            new AirCosts.MostSpent("a", 1),
            new AirCosts.DutyCycle(0.01, "a", tx, 100 * tx),
            null);
    Map<String, String> lines = new HashMap<>();
    AirSummary.write(air, 1, lines::put);
    assertThat(lines.get("duty cycle")).contains(sentence);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --crash 3@200              | 0 | every node holds every message and has stopped or crashed
          --crash 0@2                | 1 | and all have stopped or crashed
          --crash 3@2 --among living | 0 | delivered among the living in round
          """)
  void aCrashIsNotCalledAStop(String options, int status, String words, @TempDir Path folder) {
    rig("run path:4 --algorithm sturdy " + options + " --out", folder.resolve("run"))
        .gives(status, words);
  }
}
