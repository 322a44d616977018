package dev.radiorig.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.rounds.Latencies;
import dev.radiorig.run.Runner;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.RunResult;
import java.util.List;
import org.junit.jupiter.api.Test;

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
}
