package dev.radiorig.run.twin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.radiorig.medium.rounds.RemoteNodes;
import dev.radiorig.node.Action;
import dev.radiorig.node.MessageSet;
import dev.radiorig.node.SourceTable;
import dev.radiorig.runtime.Provenance;
import dev.radiorig.runtime.Reception;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwinTest {
  /** Listens through round 5, sleeps through round 9, and stops. */
  private static Twin twin() {
    Map<Long, Action> plan = Map.of(0L, Action.listen(5), 5L, Action.sleep(4), 9L, Action.stop());
    return new Twin(
        new NodeModel() {
          @Override
          public RemoteNodes.Answer step(long round, Reception heard) {
            return new RemoteNodes.Answer(plan.get(round), 0);
          }

          @Override
          public MessageSet holding() {
            return MessageSet.empty();
          }
        },
        new SourceTable(List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "l5 s4 | ",
        "l2 l1 l2 s1 s3 | ",
        "l6 s3 | round 6: expected sleep, but got listen",
        "l4 s5 | round 5: expected listen, but got sleep",
        "l5 l4 | round 6: expected sleep, but got listen",
        "l5 s3 | round 9: expected sleep, but got stop",
        "l5 s5 | round 10: expected stop, but got sleep"
      })
  void aDeviceMayCutUpItsWaitingButNotChangeIt(String waits, String departure) {
    CheckedNode node = new CheckedNode(twin(), new Provenance(MessageSet.empty(), false));
    long round = 0;
    for (String wait : waits.split(" ")) {
      long rounds = Long.parseLong(wait.substring(1));
      node.step(
          round,
          Reception.SILENCE,
          new RemoteNodes.Answer(
              wait.startsWith("l") ? Action.listen(rounds) : Action.sleep(rounds), 0));
      round += rounds;
    }
    node.step(round, Reception.SILENCE, new RemoteNodes.Answer(Action.stop(), 0));
    assertThat(node.departure().map(Departure::describe))
        .isEqualTo(
            Optional.ofNullable(departure).map(words -> "departed from the model in " + words));
  }
}
