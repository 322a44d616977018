package dev.radiorig.options;

import static dev.radiorig.options.RunOptions.ADVICE;
import static dev.radiorig.options.RunOptions.CAPTURE;
import static dev.radiorig.options.RunOptions.FRAGMENT;
import static dev.radiorig.options.RunOptions.LOSS;
import static dev.radiorig.options.RunOptions.MIN_DELIVERY;
import static dev.radiorig.options.RunOptions.MTU;
import static dev.radiorig.options.RunOptions.RADIO;
import static dev.radiorig.options.RunOptions.RANGE;
import static dev.radiorig.testing.Cli.rig;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.json.Json;
import dev.radiorig.support.InputException;
import dev.radiorig.tools.sweep.SweepPart;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunDescriptionTest {
  /** A value for each option, so that a new one cannot be left out of these tests. */
  private static List<String> sampleOf(RunOption<?> option) {
    List<String> choices = option.type().choices();
    return Stream.concat(choices.stream().skip(1), Stream.of("true", "0.25", "7", "-7", "700us"))
        .map(List::of)
        .filter(texts -> takes(option, texts))
        .findFirst()
        .orElseThrow();
  }

  private static boolean takes(RunOption<?> option, List<String> texts) {
    try {
      return RunDescription.EMPTY.withTyped(option, texts).has(option);
    } catch (InputException refusal) {
      return false;
    }
  }

  private static RunDescription withEveryOption() {
    RunDescription run = RunDescription.EMPTY;
    for (RunOption<?> option : RunOptions.all()) {
      run = run.withTyped(option, sampleOf(option));
    }
    return run;
  }

  @Test
  void everyOptionSurvivesItsWordsAndARunFolder() throws IOException {
    RunDescription run = withEveryOption();
    assertThat(RunDescription.ofText(run.text())).isEqualTo(run);
    assertThat(Json.MAPPER.readValue(Json.text(run), RunDescription.class)).isEqualTo(run);
  }

  @Test
  void everyOptionIsOnTheCommandLineOfRunsAndSweepsAndInAPlan() throws IOException {
    for (RunOption<?> option : RunOptions.all()) {
      SweepPart part =
          Json.MAPPER.convertValue(
              Map.of(
                  "topologies",
                  "path:2",
                  option.key(),
                  sampleOf(option).get(0).replace("true", option == LOSS ? "0.1" : "true")),
              SweepPart.class);
      assertThat(part.texts()).containsOnlyKeys(option);
    }
    String[] names = RunOptions.all().stream().map(RunOption::name).toArray(String[]::new);
    rig("run --help").gives(0, names);
    rig("sweep --help").gives(0, names);
  }

  @Test
  void theCommandLeavesOutDefaultsAndSpellsNumbersInOneWay() {
    RunDescription run =
        RunDescription.on("grid:3x3")
            .withTyped(MIN_DELIVERY, List.of("95%"))
            .withTyped(CAPTURE, List.of("3,0"))
            .with(ADVICE, List.of(-1L, 2L))
            .with(RADIO, "paper")
            .with(FRAGMENT, false);
    assertThat(run).hasToString("rig run grid:3x3 --advice=-1,2 --capture 3 --min-delivery 0.95");
  }

  @Test
  void aWrongValueIsRefusedWithTheFormToUse() {
    assertThatThrownBy(() -> RunDescription.EMPTY.withTyped(RANGE, List.of("1,500")))
        .hasMessage("--range must be written 1500 or 1.500, not '1,500'");
    assertThatThrownBy(() -> RunDescription.EMPTY.with(MTU, 0))
        .hasMessage("--mtu must be from 1 to 1,000,000, not '0'");
  }
}
