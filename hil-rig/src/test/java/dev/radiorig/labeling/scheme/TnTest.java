package dev.radiorig.labeling.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.run.Runner;
import dev.radiorig.support.InputException;
import dev.radiorig.testing.Networks;
import dev.radiorig.verdict.RunResult;
import dev.radiorig.verdict.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Section 2.5. */
class TnTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7, 20})
  void lemmas2_3To2_8HoldRoundForRound(int x) {
    Experiment experiment = Networks.experiment("tn:" + x, "tn");
    Map<String, Long> firstHeard = new HashMap<>();
    List<Long> gathersAtRoot = new ArrayList<>();
    for (Event.Round round : Networks.trace(experiment)) {
      for (int i = 0; i < round.listeners().length; i++) {
        String kind =
            round
                .kinds()[
                Arrays.stream(round.transmitters()).boxed().toList().indexOf(round.senders()[i])];
        firstHeard.putIfAbsent(kind + round.listeners()[i], round.round());
        if (round.listeners()[i] == 0 && kind.equals("gather")) {
          gathersAtRoot.add(round.round());
        }
      }
    }

    int node = 1;
    for (long i = 2; i <= x; i++) {
      for (long j = 1; j <= i; j++, node++) {
        assertThat(firstHeard)
            .containsEntry("init" + node, j)
            .containsEntry("spread" + node, 2L * x + j);
        if (j < i) {
          assertThat(firstHeard).containsEntry("gather" + node, i + (i - j));
        }
      }
    }
    assertThat(gathersAtRoot)
        .isEqualTo(LongStream.rangeClosed(2, x).map(i -> 2 * i).boxed().toList());
    RunResult result = Runner.simulate(experiment);
    assertThat(
            List.of(
                result.verdict(),
                result.configuration().labelBits(),
                result.execution().deliveredRound(),
                result.rounds()))
        .containsExactly(Verdict.PASS, 2, 3L * x, 3L * x);
  }

  @Test
  void exactlyTheTreesTnAreAcceptedUnderAnyNames() {
    List<Integer> sizes = new ArrayList<>();
    for (Graph tree :
        IntStream.rangeClosed(1, 10).boxed().flatMap(n -> Networks.trees(n).stream()).toList()) {
      try {
        assertThat(Runner.simulate(Networks.experiment(tree, "tn", builder -> {})).verdict())
            .isEqualTo(Verdict.PASS);
        sizes.add(tree.size());
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageContaining("T_n");
      }
    }
    assertThat(sizes).containsExactly(3, 6, 10);
  }
}
